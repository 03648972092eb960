import { type ReactNode, useMemo, useState } from 'react';
import type { Side } from '../../../compute/linalg/factors';
import { axisOf } from '../../../data/dataset';
import { Plot } from '../../charts/Plot';
import { usePalette } from '../../shell/theme';
import { Segmented } from '../../ui';
import { formatCount } from '../../ui/format';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { mapFigure, MOST_POINTS } from './map-figure';
import { Intro, Pending } from './parts';
import { useSearch } from './useSearch';
import { useColouring } from './useColouring';

const SIDES = [
  { id: 'U', name: 'Rows' },
  { id: 'V', name: 'Columns' },
] as const;

/** By the number of patterns that the map has. */
const CAPTIONS = [
  'The model found no pattern beyond how much each leans to yes, so that is set against its number of answers.',
  'Neighbours answer alike. The model found one pattern, which is set against how much each leans to yes.',
  'Neighbours answer alike. A row leans to yes on the columns that lie in its direction.',
];

export function PatternMap({ result: { model, overview } }: { result: Result }): ReactNode {
  const palette = usePalette();
  const [side, setSide] = useState<Side>('U');
  const axis = axisOf(overview, side);
  const search = useSearch(overview, side, 'Find on the map');
  const { passes } = search;
  const found = search.isEmpty ? undefined : search.found;
  const { value: summaries } = useAnswer('summaries', { model, side });
  const answer = useAnswer('mapOf', { model });
  const { value: patterns } = answer;
  const { colouring, choice } = useColouring(overview, side, summaries);
  const figure = useMemo(
    () =>
      summaries?.length === axis.ids.length &&
      patterns &&
      mapFigure({ side, axis, summaries, patterns, passes, colouring, found }, palette),
    [side, axis, summaries, patterns, passes, colouring, found, palette],
  );

  const cut =
    passes.filter(Boolean).length > MOST_POINTS
      ? ` These are the ${formatCount(MOST_POINTS)} with most answers.`
      : '';
  const caption = CAPTIONS[Math.min(2, patterns?.rank ?? 2)];
  return (
    <>
      <Intro text={caption + cut}>
        <Segmented<Side> label="Map of" options={SIDES} value={side} onChange={setSide} />
        {choice}
        {search.box}
      </Intro>
      {figure ? (
        <Plot
          key={side}
          title="Map"
          figure={figure}
          summary={`${caption} The factors can be downloaded as a table.`}
        />
      ) : (
        <Pending answer={answer} label="Drawing the map" />
      )}
      {search.noMatch}
    </>
  );
}
