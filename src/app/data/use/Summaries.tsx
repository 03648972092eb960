import { type ReactNode, useMemo, useState } from 'react';
import type { Side } from '../../../compute/linalg/factors';
import { axisOf, SIDE_NOUNS } from '../../../data/dataset';
import type { Summary } from '../../../model/queries/summaries';
import { formatCount, formatFixed, formatPercent } from '../../ui/format';
import { type Sort, SortableHeader, sortedBy } from '../../ui/sorting';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import { ChanceBar } from './marks';
import { Intro, Pending, ScrollTable } from './parts';
import { useSearch } from './useSearch';
import styles from './Use.module.css';
import { useWindow } from './useWindow';
import type { Axis } from '../../../data/axis';
import { Name, nameAt } from './names';

type Line = Summary & { place: number; name: string };

const SORT_VALUES = {
  name: ({ name }: Line) => name,
  answers: ({ answers }: Line) => answers,
  share: ({ answers, yeses }: Line) => (answers > 0 ? yeses / answers : undefined),
  level: ({ level }: Line) => level,
  chance: ({ probability }: Line) => probability,
};

const INTRODUCTIONS: Record<Side, string> = {
  U: 'How much each row leans to yes, allowing for which columns it answered. In an exam, this is ability.',
  V: 'How much each column leans to yes, allowing for which rows answered it. In an exam, a low level is a hard question.',
};

function SummaryTable({ lines, axis, side }: { lines: Line[]; axis: Axis; side: Side }): ReactNode {
  const [sort, setSort] = useState<Sort<keyof typeof SORT_VALUES>>({
    by: 'chance',
    isDescending: true,
  });
  const sorted = useMemo(
    () => sortedBy(lines, SORT_VALUES[sort.by], sort.isDescending),
    [lines, sort],
  );
  const shown = useWindow(sorted);
  const { noun, hasNoes } = useWording();
  const sorting = { sort, onSort: setSort };
  const [own, others] = side === 'U' ? ['Row', 'columns'] : ['Column', 'rows'];

  const head = (
    <>
      <SortableHeader column="name" {...sorting}>
        {own}
      </SortableHeader>
      <SortableHeader column="answers" isNumeric {...sorting}>
        {hasNoes ? 'Answers' : 'Yeses'}
      </SortableHeader>
      {hasNoes && (
        <SortableHeader column="share" isNumeric {...sorting}>
          Share of yes
        </SortableHeader>
      )}
      <SortableHeader column="level" isNumeric {...sorting}>
        Level
      </SortableHeader>
      <SortableHeader column="chance" {...sorting}>
        Mean {noun} <small>over all {others}</small>
      </SortableHeader>
    </>
  );
  return (
    <ScrollTable
      className={`${styles.summaries} ${axis.label ? styles.named : ''}`}
      label={`${own} summaries`}
      head={head}
      window={shown}
    >
      {shown.items.map((line) => (
        <tr key={line.place}>
          <th scope="row">
            <Name axis={axis} place={line.place} />
          </th>
          <td data-numeric>{formatCount(line.answers)}</td>
          {hasNoes && (
            <td data-numeric>
              {line.answers > 0 ? formatPercent(line.yeses / line.answers) : 'no data'}
            </td>
          )}
          <td data-numeric>
            {formatFixed(line.level, hasNoes ? 2 : 3)}
            {line.deviation !== undefined && <small> ± {formatFixed(line.deviation)}</small>}
          </td>
          <td>
            <ChanceBar chance={line} />
          </td>
        </tr>
      ))}
    </ScrollTable>
  );
}

export function Summaries({ result, side }: { result: Result; side: Side }): ReactNode {
  const { hasNoes } = useWording();
  const axis = axisOf(result.overview, side);
  const { found, box, noMatch } = useSearch(result.overview, side);
  const answer = useAnswer('summaries', { model: result.model, side });
  const { value: summaries } = answer;
  const lines = useMemo(
    () =>
      summaries &&
      found.map((place) => ({ place, name: nameAt(axis, place), ...summaries[place] })),
    [summaries, axis, found],
  );
  return (
    <>
      <Intro
        text={
          hasNoes
            ? INTRODUCTIONS[side]
            : `How many yeses each ${SIDE_NOUNS[side]} has, and how highly its cells score.`
        }
      >
        {box}
      </Intro>
      {lines ? (
        <SummaryTable lines={lines} axis={axis} side={side} />
      ) : (
        <Pending answer={answer} label="Summarising" />
      )}
      {noMatch}
    </>
  );
}
