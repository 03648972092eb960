import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { usualHoldout } from '../../../engine/split';
import { asPath, type Flags, readingFlags } from '../../../tables/command-line';
import { workers } from '../../../workers/pool';
import { Button } from '../../ui/Button';
import { Copyable } from '../../ui/Copyable';
import { download } from '../../ui/files';
import { failureOf } from '../../ui/failure';
import { Notice } from '../../ui/Notice';
import { Popover } from '../../ui/Popover';
import { fitCommands, simulationCommands } from '../commands';
import { simulationOf } from '../settings';
import { type ExploreState, settingsOf, useExplore } from '../store';
import styles from './Results.module.css';
import { resultsCsv } from './results-csv';

function commandsOf(state: ExploreState): string[] {
  const settings = settingsOf(state);
  if (state.source === 'simulation') {
    const alpha = state.scene?.simulation?.largestEntry;
    return alpha === undefined ? [] : simulationCommands(settings, alpha);
  }
  if (!state.file) return [];
  const { dataset, companion } = state.file;
  const scoring: Flags[number] = companion
    ? ['truth' in companion ? 'truth' : 'test', asPath(companion.name)]
    : ['holdout', usualHoldout(dataset.table.observations)];
  return fitCommands(settings, dataset.file.name, [...readingFlags(dataset.options), scoring]);
}

function Panel(): ReactNode {
  const state = useExplore();

  const [failure, setFailure] = useState<string>();

  async function saveSimulation(part: 'table' | 'truth', name: string): Promise<void> {
    const input = { simulation: simulationOf(settingsOf(state)), part };
    try {
      download(
        await workers.run('simulationFile', input, { signal: new AbortController().signal }),
        name,
      );
    } catch (error) {
      setFailure(failureOf(error));
    }
  }

  const saveResults = (): void =>
    download(new Blob([resultsCsv(state.runs)], { type: 'text/csv' }), 'race.csv');
  const hasExceptions =
    state.source === 'file' && !!state.file?.dataset.options.columnMeanings?.length;
  return (
    <div className={styles.takeAway}>
      <Button icon={Download} onPress={saveResults}>
        The results table
      </Button>
      {state.source === 'simulation' && (
        <>
          <Button icon={Download} onPress={() => void saveSimulation('table', 'table.csv')}>
            The answers
          </Button>
          <Button icon={Download} onPress={() => void saveSimulation('truth', 'truth.json')}>
            The hidden matrix
          </Button>
        </>
      )}
      {failure && <Notice kind="error">{failure}</Notice>}
      <Copyable label="On the command line" lines={7} text={commandsOf(state).join('\n')} />
      {hasExceptions && (
        <Notice kind="note">The meanings that you set for single columns have no flags.</Notice>
      )}
    </div>
  );
}

export function TakeAway(): ReactNode {
  return (
    <Popover
      label="Take it away"
      placement="top end"
      trigger={
        <Button look="quiet" icon={Download}>
          Take away
        </Button>
      }
    >
      <Panel />
    </Popover>
  );
}
