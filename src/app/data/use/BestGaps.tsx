import { type ReactNode, useMemo, useRef, useState } from 'react';
import { SearchInput } from '../../ui/inputs';
import { Notice } from '../../ui/Notice';
import { matchingIds } from '../../ui/search';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import { Intro, NoMatch, ScrollTable } from './parts';
import styles from './Use.module.css';
import { useWindow } from './useWindow';

const PLACES = ['Likeliest', 'Second', 'Third', 'Fourth', 'Fifth'];

export function BestGaps({ result }: { result: Result }): ReactNode {
  const [rowIds, columnIds] = [result.overview.rows.ids, result.overview.columns.ids];
  const { noun, format, describe, tint } = useWording();
  const [text, setText] = useState('');
  const rows = useMemo(() => matchingIds(rowIds, text), [rowIds, text]);
  const scroller = useRef<HTMLDivElement>(null);
  const shown = useWindow(scroller, rows);
  const { value = [], failure } = useAnswer('bestGapsOf', {
    model: result.model,
    rows: shown.items,
    count: PLACES.length,
  });

  const head = ['Row', ...PLACES].map((name) => (
    <th key={name} scope="col">
      {name}
    </th>
  ));
  return (
    <>
      <Intro
        text={`For each row, the gaps with the highest ${noun}. Known answers are never listed.`}
      >
        <SearchInput label="Find rows" value={text} onChange={setText} />
      </Intro>
      {failure && <Notice kind="error">{failure}</Notice>}
      <ScrollTable
        ref={scroller}
        label="Each row’s best gaps"
        className={styles.best}
        isList={false}
        head={head}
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
      {rows.length === 0 && <NoMatch noun="row" />}
    </>
  );
}
