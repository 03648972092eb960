import { type ReactNode, useMemo, useState } from 'react';
import type { Side } from '../../../compute/linalg/factors';
import { axisOf } from '../../../data/dataset';
import { Plot } from '../../charts/Plot';
import { usePalette } from '../../shell/theme';
import { formatCount } from '../../ui/format';
import { SearchInput } from '../../ui/inputs';
import { matchingIds } from '../../ui/search';
import { Segmented } from '../../ui/Segmented';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { mapFigure, MOST_POINTS } from './map-figure';
import { Intro, NoMatch, Pending } from './parts';

const SIDES = [
  { id: 'U', name: 'Rows' },
  { id: 'V', name: 'Columns' },
] as const;

function SideMap({
  result,
  side,
  search,
}: {
  result: Result;
  side: Side;
  search: string;
}): ReactNode {
  const palette = usePalette();
  const { ids } = axisOf(result.overview, side);
  const { value: summaries } = useAnswer('summaries', { model: result.model, side });
  const answer = useAnswer('mapOf', { model: result.model });
  const { value: patterns } = answer;
  const figure = useMemo(() => {
    const found = search.trim() ? matchingIds(ids, search) : undefined;
    return summaries && patterns && mapFigure({ side, ids, summaries, patterns, found }, palette);
  }, [side, ids, summaries, patterns, search, palette]);

  if (!figure) return <Pending answer={answer} label="Drawing the map" />;
  return (
    <Plot
      title="Map"
      figure={figure}
      summary="A map on which those that answer alike lie close together. The factors can be downloaded as a table."
    />
  );
}

export function PatternMap({ result }: { result: Result }): ReactNode {
  const [side, setSide] = useState<Side>('U');
  const [search, setSearch] = useState('');
  const { ids } = axisOf(result.overview, side);
  const isCut = ids.length > MOST_POINTS;
  const text =
    'Neighbours answer alike. A row leans to yes on the columns that lie in its direction. ' +
    `Blue points lean to yes overall.${isCut ? ` These are the ${formatCount(MOST_POINTS)} with most answers.` : ''}`;
  return (
    <>
      <Intro text={text}>
        <Segmented<Side> label="Map of" options={SIDES} value={side} onChange={setSide} />
        <SearchInput label="Find on the map" value={search} onChange={setSearch} />
      </Intro>
      <SideMap key={side} result={result} side={side} search={search} />
      {matchingIds(ids, search).length === 0 && <NoMatch noun={side === 'U' ? 'row' : 'column'} />}
    </>
  );
}
