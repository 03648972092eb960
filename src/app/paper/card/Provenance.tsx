import type { ReactNode } from 'react';
import { counted } from '../../../base/wording';
import { isWorseThanGuessing } from '../../../model/warnings';
import { commandsFor } from '../../../studies/command';
import type { Results, RunRecord } from '../../../studies/results';
import { unique } from '../../../studies/statistics';
import { describeReplicates, namesOf } from '../../../studies/wording';
import styles from './Card.module.css';

function isWorse({ relativeError, logLoss }: RunRecord): boolean {
  if (relativeError !== null) return isWorseThanGuessing('relativeError', relativeError);
  return isWorseThanGuessing('logLoss', logLoss ?? 0);
}

function sentenceOn(runs: RunRecord[], fate: string): string {
  if (runs.length === 0) return '';
  return `${counted(runs.length, 'run')} of ${namesOf(unique(runs.map(({ method }) => method)))} ${fate}.`;
}

/** How the plotted results were made. */
export function Provenance({ results }: { results: Results }): ReactNode {
  const diverged = results.runs.filter(({ stop }) => stop === 'diverging');
  const machines = results.hardware.join('; ');
  return (
    <dl className={styles.provenance}>
      <dt>Runs</dt>
      <dd>
        {describeReplicates(results)}. {sentenceOn(diverged, 'diverged, for want of a best fit')}{' '}
        {sentenceOn(results.runs.filter(isWorse), 'did worse than guessing')}
      </dd>
      {machines && (
        <>
          <dt>Hardware</dt>
          <dd>{machines}, with one thread to a run.</dd>
        </>
      )}
      <dt>Command</dt>
      <dd>
        {commandsFor(results).map((command) => (
          <code key={command}>{command}</code>
        ))}
      </dd>
    </dl>
  );
}
