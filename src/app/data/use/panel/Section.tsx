import { Children, type ReactNode } from 'react';
import type { Side } from '../../../../compute/linalg/factors';
import type { Axes } from '../../../../data/dataset';
import { Name } from '../names';
import styles from './Panel.module.css';

interface Props {
  title: string;
  /** What the figures at the ends of its lines are. */
  aside?: string;
  note?: string;
  /** Said when there are no lines. Without it, the section is left out. */
  otherwise?: string;
  children: ReactNode;
}

/** A short list under a heading. */
export function Section({ title, aside, note, otherwise, children }: Props): ReactNode {
  const isEmpty = Children.count(children) === 0;
  if (isEmpty && !otherwise) return null;
  return (
    <div className={styles.section}>
      <div className={styles.heading}>
        <h3>{title}</h3>
        {!isEmpty && <small>{aside}</small>}
      </div>
      {note && <p>{note}</p>}
      {isEmpty ? <p>{otherwise}</p> : <ul aria-label={title}>{children}</ul>}
    </div>
  );
}

/** A row or a column, and figures about it. */
export function Line({
  children,
  ...name
}: {
  axes: Axes;
  side: Side;
  place: number;
  children: ReactNode;
}): ReactNode {
  return (
    <li>
      <Name {...name} />
      {children}
    </li>
  );
}
