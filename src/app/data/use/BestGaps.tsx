import type { CSSProperties, ReactNode } from 'react';
import { Notice } from '../../ui';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import { Intro, ScrollTable } from './parts';
import { useSearch } from './useSearch';
import styles from './Use.module.css';
import { useWindow } from './useWindow';
import { useFilters } from './filters';
import { Name, nameAt, namesIn, remsFor } from './names';
import { inWords } from '../../../base/wording';
import type { Axis } from '../../../data/axis';

const PLACES = ['Likeliest', 'Second', 'Third', 'Fourth', 'Fifth'];

const REMS_WITH_REASONS = 3.25;

function Reasons({ axis, reasons }: { axis: Axis; reasons: number[] }): ReactNode {
  const text =
    reasons.length > 0
      ? `from ${inWords(reasons.map((place) => nameAt(axis, place)))}`
      : 'not from any of its yeses';
  return <small title={text}>{text}</small>;
}

export function BestGaps({ result }: { result: Result }): ReactNode {
  const { rows, columns, report } = result.overview;
  const nameRems = remsFor(namesIn(rows), 4, 14);
  const { noun, format, describe, tint } = useWording();
  const search = useSearch(result.overview, 'U');
  const saysWhy = !!report.rankedBy;
  const shown = useWindow(search.found, saysWhy ? { rems: REMS_WITH_REASONS } : {});
  const { value = [], failure } = useAnswer('bestGapsOf', {
    model: result.model,
    rows: shown.items,
    count: PLACES.length,
    filters: useFilters(),
  });

  return (
    <>
      <Intro
        text={`For each row, the gaps with the highest ${noun}. ${saysWhy ? 'Under each are the row’s yeses that led to it most.' : 'Known answers are never listed.'}`}
      >
        {search.box}
      </Intro>
      {failure && <Notice kind="error">{failure}</Notice>}
      <ScrollTable
        label="Each row’s best gaps"
        className={`${styles.best} ${columns.label ? styles.twoLines : ''}`}
        isList={false}
        head={['Row', ...PLACES]}
        style={
          {
            '--id-rems': nameRems,
            ...(saysWhy && { '--row-height': `${REMS_WITH_REASONS}rem` }),
          } as CSSProperties
        }
        window={shown}
      >
        {shown.items.map((row) => (
          <tr key={row}>
            <th scope="row">
              <Name axis={rows} place={row} />
            </th>
            {value
              .filter((gap) => gap.row === row)
              .map((gap) => (
                <td key={gap.column}>
                  <span title={describe(gap)} style={tint(gap.probability)}>
                    <Name axis={columns} place={gap.column} />{' '}
                    <strong>{format(gap.probability)}</strong>
                  </span>
                  {gap.reasons && <Reasons axis={columns} reasons={gap.reasons} />}
                </td>
              ))}
          </tr>
        ))}
      </ScrollTable>
      {search.noMatch}
    </>
  );
}
