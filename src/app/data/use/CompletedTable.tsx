import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { Prediction } from '../../../model/queries/views';
import { formatFixed } from '../../ui/format';
import { SearchInput } from '../../ui/inputs';
import { Notice } from '../../ui/Notice';
import { matchingIds } from '../../ui/search';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import styles from './CompletedTable.module.css';
import { KnownAnswer } from './marks';
import { Intro, NoMatch, ScrollTable } from './parts';
import { useWindow } from './useWindow';

/** Wide enough for the usual id, within limits. */
function remsFor(ids: string[], least: number, most: number): number {
  const longest = ids.slice(0, 1000).reduce((length, id) => Math.max(length, id.length), 0);
  return Math.min(most, Math.max(least, Math.ceil(longest * 0.45 + 1.25)));
}

function Cell({ prediction }: { prediction: Prediction | undefined }): ReactNode {
  const { format, describe, tint } = useWording();
  if (!prediction) return <td />;
  if (prediction.level !== undefined) {
    return (
      <td title={`Known. The model gives it a ${describe(prediction)}`}>
        <KnownAnswer level={prediction.level} />
      </td>
    );
  }
  return (
    <td title={describe(prediction)} style={tint(prediction.probability)}>
      {prediction.expected === undefined
        ? format(prediction.probability)
        : formatFixed(prediction.expected, 1)}
    </td>
  );
}

function Grid({
  result,
  rows,
  columns,
}: {
  result: Result;
  rows: number[];
  columns: number[];
}): ReactNode {
  const [rowIds, columnIds] = [result.overview.rows.ids, result.overview.columns.ids];
  const { labels } = useWording();
  const [idRems, cellRems] = [
    remsFor(rowIds, 4, 12),
    Math.max(remsFor(columnIds, 4, 8), remsFor(labels, 3, 10) + 1),
  ];
  const scroller = useRef<HTMLDivElement>(null);
  const down = useWindow(scroller, rows);
  const across = useWindow(scroller, columns, { rems: cellRems, horizontal: true });
  const { value = [], failure } = useAnswer('cellsOf', {
    model: result.model,
    rows: down.items,
    columns: across.items,
  });
  const cells = new Map(value.map((cell) => [`${cell.row} ${cell.column}`, cell]));

  if (failure) return <Notice kind="error">{failure}</Notice>;
  const head = (
    <>
      <td style={{ width: `${idRems}rem` }} />
      <td aria-hidden style={{ width: across.before }} />
      {across.items.map((column) => (
        <th key={column} scope="col" title={columnIds[column]} style={{ width: `${cellRems}rem` }}>
          {columnIds[column]}
        </th>
      ))}
      <td aria-hidden style={{ width: across.after }} />
    </>
  );
  return (
    <ScrollTable
      ref={scroller}
      label="The completed table"
      className={styles.grid}
      isList={false}
      style={{ width: `${idRems + cellRems * columns.length}rem` }}
      head={head}
      window={down}
    >
      {down.items.map((row) => (
        <tr key={row}>
          <th scope="row" title={rowIds[row]}>
            {rowIds[row]}
          </th>
          <td aria-hidden />
          {across.items.map((column) => (
            <Cell key={column} prediction={cells.get(`${row} ${column}`)} />
          ))}
        </tr>
      ))}
    </ScrollTable>
  );
}

function Key(): ReactNode {
  const {
    levels: [first, last],
    joint,
    text,
  } = useWording().key;
  return (
    <>
      <KnownAnswer level={first} /> {joint} {joint && <KnownAnswer level={last} />} {text}
    </>
  );
}

export function CompletedTable({ result }: { result: Result }): ReactNode {
  const [rowIds, columnIds] = [result.overview.rows.ids, result.overview.columns.ids];
  const [rowText, setRowText] = useState('');
  const [columnText, setColumnText] = useState('');
  const rows = useMemo(() => matchingIds(rowIds, rowText), [rowIds, rowText]);
  const columns = useMemo(() => matchingIds(columnIds, columnText), [columnIds, columnText]);
  return (
    <>
      <Intro text={<Key />}>
        <SearchInput label="Find rows" value={rowText} onChange={setRowText} />
        <SearchInput label="Find columns" value={columnText} onChange={setColumnText} />
      </Intro>
      {rows.length > 0 && columns.length > 0 ? (
        <Grid result={result} rows={rows} columns={columns} />
      ) : (
        <NoMatch noun={rows.length === 0 ? 'row' : 'column'} />
      )}
    </>
  );
}
