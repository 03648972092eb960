// Pieces that the views of a model share.
import type { ComponentProps, CSSProperties, ReactElement, ReactNode } from 'react';
import type { Cell } from '../../../data/forecast';
import { Notice, Progress } from '../../ui';
import table from '../../ui/table.module.css';
import type { Answer } from '../../ui/useAnswer';
import { openPanel } from './address';
import styles from './parts.module.css';
import type { Window } from './useWindow';

/** What a view shows, in a sentence, and its controls. */
export function Intro({ text, children }: { text: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <div className={styles.intro}>
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Stands in for an answer that has not come, or has failed. */
export function Pending({ answer, label }: { answer: Answer<unknown>; label: string }): ReactNode {
  if (answer.failure) return <Notice kind="error">{answer.failure}</Notice>;
  return (
    <div className={styles.empty}>
      <Progress label={label} />
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.empty}>{children}</p>;
}

interface ScrollTableProps {
  label: string;
  /** The header's cells, or their names. */
  head: ReactElement | string[];
  /** For a table that draws only the rows in view. */
  window?: Window<unknown>;
  className?: string;
  /** Whether it has the usual look of a list, as against one of its own. */
  isList?: boolean;
  style?: CSSProperties;
  children: ReactNode;
}

export function ScrollTable({
  label,
  head,
  window,
  className = '',
  isList = true,
  style,
  children,
}: ScrollTableProps): ReactNode {
  return (
    <div
      ref={window?.attach}
      className={styles.scroller}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table className={`${table.table} ${isList ? styles.list : ''} ${className}`} style={style}>
        <thead>
          <tr>
            {Array.isArray(head)
              ? head.map((name) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))
              : head}
          </tr>
        </thead>
        <tbody>
          {window && <tr aria-hidden style={{ height: window.before }} />}
          {children}
          {window && <tr aria-hidden style={{ height: window.after }} />}
        </tbody>
      </table>
    </div>
  );
}

/** Makes what stands for a cell open its panel. */
export function CellButton({
  cell,
  ...props
}: { cell: Cell } & ComponentProps<'button'>): ReactNode {
  return (
    <button
      className={styles.cell}
      onClick={() => openPanel({ U: cell.row, V: cell.column })}
      {...props}
    />
  );
}

export function PlotOverList({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.plot}>{children}</div>;
}
