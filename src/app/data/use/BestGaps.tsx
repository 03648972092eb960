import type { ReactNode } from 'react';
import { Notice } from '../../ui';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import { Intro, ScrollTable } from './parts';
import { useSearch } from './useSearch';
import styles from './Use.module.css';
import { useWindow } from './useWindow';

const PLACES = ['Likeliest', 'Second', 'Third', 'Fourth', 'Fifth'];

export function BestGaps({ result }: { result: Result }): ReactNode {
  const [rowIds, columnIds] = [result.overview.rows.ids, result.overview.columns.ids];
  const { noun, format, describe, tint } = useWording();
  const search = useSearch(rowIds, 'row');
  const shown = useWindow(search.found);
  const { value = [], failure } = useAnswer('bestGapsOf', {
    model: result.model,
    rows: shown.items,
    count: PLACES.length,
  });

  return (
    <>
      <Intro
        text={`For each row, the gaps with the highest ${noun}. Known answers are never listed.`}
      >
        {search.box}
      </Intro>
      {failure && <Notice kind="error">{failure}</Notice>}
      <ScrollTable
        label="Each row’s best gaps"
        className={styles.best}
        isList={false}
        head={['Row', ...PLACES]}
        window={shown}
      >
        {shown.items.map((row) => (
          <tr key={row}>
            <th scope="row">{rowIds[row]}</th>
            {value
              .filter((gap) => gap.row === row)
              .map((gap) => (
                <td key={gap.column}>
                  <span title={describe(gap)} style={tint(gap.probability)}>
                    <span>{columnIds[gap.column]}</span> <strong>{format(gap.probability)}</strong>
                  </span>
                </td>
              ))}
          </tr>
        ))}
      </ScrollTable>
      {search.noMatch}
    </>
  );
}
