import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './feedback.module.css';

const ICONS = { note: Info, warning: TriangleAlert, error: CircleAlert };

interface Props {
  kind: keyof typeof ICONS;
  /** Buttons that mend it. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ kind, actions, children }: Props): ReactNode {
  const Icon = ICONS[kind];
  return (
    <div className={styles.notice} data-kind={kind} role={kind === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <p>{children}</p>
      {actions && <div className={styles.remedies}>{actions}</div>}
    </div>
  );
}

export function Warnings({ texts = [] }: { texts?: string[] }): ReactNode {
  return texts.map((text) => (
    <Notice key={text} kind="warning">
      {text}
    </Notice>
  ));
}
