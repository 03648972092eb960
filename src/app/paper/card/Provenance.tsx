import type { ReactNode } from 'react';
import { isWorseThanGuessing } from '../../../engine/warnings';
import { commandsFor } from '../../../experiments/command';
import type { Results, RunRecord } from '../../../experiments/results';
import { unique } from '../../../experiments/statistics';
import { describeReplicates, namesOf } from '../../../experiments/wording';
import { counted } from '../../ui/format';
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
