// Accuracy is the same on any machine, but seconds compare only within one kind.
import { greatest, group } from 'd3-array';
import type { Results, RunRecord } from './results';

/** Where there are several, the machine that made the most first replicates, and so the widest comparison. */
export function timedMachineOf({ runs }: Results): string | undefined {
  const byMachine = group(runs, ({ machine }) => machine);
  return greatest(
    byMachine,
    ([, own]) => own.filter(({ replicate }) => replicate === 1).length,
  )?.[0];
}

/** The same results, with no seconds for the runs of any other machine. */
export function onOneClock(results: Results): Results {
  const timed = timedMachineOf(results);
  const runs = results.runs.map((run) => (run.machine === timed ? run : { ...run, seconds: NaN }));
  return { ...results, runs };
}

export function timedRunsOf(results: Results): RunRecord[] {
  return onOneClock(results).runs.filter(({ seconds }) => !Number.isNaN(seconds));
}
