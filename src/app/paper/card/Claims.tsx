import { Check, EqualApproximately, EqualNot, Minus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { type Verdict, verdictsOf } from '../../../studies/claims/verdicts';
import type { Results } from '../../../studies/results';
import styles from './Claims.module.css';

const ICONS = {
  holds: Check,
  'holds except': EqualApproximately,
  'does not hold': EqualNot,
  'too few runs': Minus,
};

function List(props: { title: string; note?: string; verdicts: Verdict[] }): ReactNode {
  const { title, note, verdicts } = props;
  if (verdicts.length === 0) return null;
  return (
    <div>
      <h3>{title}</h3>
      <ul>
        {verdicts.map(({ text, outcome, exceptions, evidence }) => {
          const Icon = ICONS[outcome];
          return (
            <li key={text}>
              <strong data-outcome={outcome}>
                <Icon aria-hidden />
                {outcome}
              </strong>
              <p>
                {exceptions && <em>{exceptions}: </em>}
                {text} <small>{evidence}</small>
              </p>
            </li>
          );
        })}
      </ul>
      {note && <p className={styles.note}>{note}</p>}
    </div>
  );
}

/** The claims about accuracy stand under the plots of accuracy, and those about time under its plot. */
export function Claims({ results }: { results: Results }): ReactNode {
  const verdicts = useMemo(() => verdictsOf(results), [results]);
  if (verdicts.length === 0) return null;
  return (
    <div className={styles.claims}>
      <List
        title="The paper on accuracy"
        verdicts={verdicts.filter(({ topic }) => topic !== 'time')}
      />
      <List
        title="The paper on time"
        note="Times are expected to differ: here, the rivals share MMGN’s fast inner loops."
        verdicts={verdicts.filter(({ topic }) => topic === 'time')}
      />
    </div>
  );
}
