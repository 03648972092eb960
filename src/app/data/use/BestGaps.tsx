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
import { Name, namesIn, remsFor } from './names';

const PLACES = ['Likeliest', 'Second', 'Third', 'Fourth', 'Fifth'];

export function BestGaps({ result }: { result: Result }): ReactNode {
  const { rows, columns } = result.overview;
  const nameRems = remsFor(namesIn(rows), 4, 14);
  const { noun, format, describe, tint } = useWording();
  const search = useSearch(result.overview, 'U');
  const shown = useWindow(search.found);
  const { value = [], failure } = useAnswer('bestGapsOf', {
    model: result.model,
    rows: shown.items,
    count: PLACES.length,
    filters: useFilters(),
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
        className={`${styles.best} ${columns.label ? styles.twoLines : ''}`}
        isList={false}
        head={['Row', ...PLACES]}
        style={{ '--id-rems': nameRems } as CSSProperties}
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
                </td>
              ))}
          </tr>
        ))}
      </ScrollTable>
      {search.noMatch}
    </>
  );
}
