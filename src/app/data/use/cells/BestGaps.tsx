import type { CSSProperties, ReactNode } from 'react';
import { Notice } from '../../../ui';
import { useAnswer } from '../../../ui/useAnswer';
import type { Result } from '../../store';
import { useWording } from '../../wording';
import { CellButton, ScrollTable } from '../parts';
import { useSearch } from '../useSearch';
import styles from './BestGaps.module.css';
import { useWindow } from '../useWindow';

import { Name, nameAt, namesIn, remsFor } from '../names';
import { capitalised, inWords } from '../../../../base/wording';
import type { Axis } from '../../../../data/axis';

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
  const { nouns, format, describe, tint } = useWording();
  const search = useSearch(result.overview);
  const saysWhy = !!report.rankedBy;
  const shown = useWindow(
    search.noMatch ? [] : search.found.U,
    saysWhy ? { rems: REMS_WITH_REASONS } : {},
  );
  const { value = [], failure } = useAnswer('bestGapsOf', {
    model: result.model,
    rows: shown.items,
    count: PLACES.length,
    within: { V: search.within.V },
  });

  return (
    <>
      {failure && <Notice kind="error">{failure}</Notice>}
      <ScrollTable
        label="Each row’s best gaps"
        className={`${styles.best} ${columns.label ? styles.twoLines : ''}`}
        isList={false}
        head={[capitalised(nouns.U.one), ...PLACES]}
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
              <Name axes={result.overview} side="U" place={row} />
            </th>
            {value
              .filter((gap) => gap.row === row)
              .map((gap) => (
                <td key={gap.column}>
                  <CellButton cell={gap} title={describe(gap)} style={tint(gap.probability)}>
                    <span title={nameAt(columns, gap.column)}>{nameAt(columns, gap.column)}</span>{' '}
                    <strong>{format(gap.probability)}</strong>
                  </CellButton>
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
