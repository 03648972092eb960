import { mean, rollup } from 'd3-array';
import { groupKeyOf, type Slot } from './plan';
import type { RunRecord } from './results';

function averageSeconds(runs: RunRecord[], keyOf: (slot: Slot) => string): Map<string, number> {
  return rollup(runs, (alike) => mean(alike, ({ seconds }) => seconds) ?? 0, keyOf);
}

/**
 * Guesses a run's solver time from earlier runs: those of the same method and setting, or else of
 * the same method, or else of any. With none at all, every run counts as a second.
 */
export function paceFrom(earlier: RunRecord[]): (slot: Slot) => number {
  const likenesses = [groupKeyOf, ({ method }: Slot) => method, () => ''].map((keyOf) => ({
    keyOf,
    seconds: averageSeconds(earlier, keyOf),
  }));
  return (slot) =>
    likenesses.map(({ keyOf, seconds }) => seconds.get(keyOf(slot))).find(Boolean) ?? 1;
}
