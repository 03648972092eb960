import type { ReactNode } from 'react';
import type { Prediction } from '../../../model/queries/views';
import { Notice } from '../../ui';
import { formatFixed } from '../../ui/format';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import styles from './CompletedTable.module.css';
import { KnownAnswer } from './marks';
import { Intro, ScrollTable } from './parts';
import { useSearch } from './useSearch';
import { useWindow } from './useWindow';

import { Name, namesIn, remsFor } from './names';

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
}: { result: Result } & Record<'rows' | 'columns', number[]>): ReactNode {
  const { rows: rowAxis, columns: columnAxis } = result.overview;
  const [rowNames, columnNames] = [rowAxis, columnAxis].map(namesIn);
  const { labels } = useWording();
  const idWidth = `min(${remsFor(rowNames, 4, rowAxis.label ? 16 : 12)}rem, 28vw)`;
  const cellRems = Math.max(
    remsFor(columnNames, 4, columnAxis.label ? 10 : 8),
    remsFor(labels, 3, 10) + 1,
  );
  const down = useWindow(rows);
  const across = useWindow(columns, { across: down, rems: cellRems });
  const { value = [], failure } = useAnswer('cellsOf', {
    model: result.model,
    rows: down.items,
    columns: across.items,
  });
  const cells = new Map(value.map((cell) => [`${cell.row} ${cell.column}`, cell]));

  if (failure) return <Notice kind="error">{failure}</Notice>;
  const head = (
    <>
      <td style={{ width: idWidth }} />
      <td aria-hidden style={{ width: across.before }} />
      {across.items.map((column) => (
        <th key={column} scope="col" style={{ width: `${cellRems}rem` }}>
          <Name axis={columnAxis} place={column} />
        </th>
      ))}
      <td aria-hidden style={{ width: across.after }} />
    </>
  );
  return (
    <ScrollTable
      label="The completed table"
      className={styles.grid}
      isList={false}
      style={{ width: `calc(${idWidth} + ${cellRems * columns.length}rem)` }}
      head={head}
      window={down}
    >
      {down.items.map((row) => (
        <tr key={row}>
          <th scope="row">
            <Name axis={rowAxis} place={row} />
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
  const { levels, joint, text } = useWording().key;
  return (
    <>
      <KnownAnswer level={levels[0]} /> {joint} {joint && <KnownAnswer level={levels[1]} />} {text}
    </>
  );
}

export function CompletedTable({ result }: { result: Result }): ReactNode {
  const rows = useSearch(result.overview, 'U');
  const columns = useSearch(result.overview, 'V');
  const noMatch = rows.noMatch || columns.noMatch;
  return (
    <>
      <Intro text={<Key />}>
        {rows.box}
        {columns.box}
      </Intro>
      {noMatch || <Grid result={result} rows={rows.found} columns={columns.found} />}
    </>
  );
}
