import type { ReactNode } from 'react';
import { methodOf } from '../../../methods/registry';
import { MethodDot } from '../MethodLabel';
import { selectedRun, useExplore } from '../store';
import styles from './Results.module.css';

/** Names the curves, and selects one, where there is no room for the table. */
export function Legend(): ReactNode {
  const runs = useExplore((state) => state.runs);
  const selected = useExplore((state) => selectedRun(state)?.method);
  return (
    <div className={styles.legend}>
      {runs.map(({ method }) => (
        <button
          key={method}
          type="button"
          aria-pressed={method === selected}
          onClick={() => useExplore.setState({ selected: method })}
        >
          <MethodDot method={methodOf(method)} />
          {methodOf(method).name}
        </button>
      ))}
    </div>
  );
}
