// Picking runs out, and summing them up.
import { group, quantile } from 'd3-array';
import type { MethodId } from '../methods/registry';
import type { Setting } from './conditions';
import { type MeasureId, MEASURES } from './measures';
import type { RunRecord } from './results';

/** NaN for an empty list, which compares with nothing. */
export function median(values: number[]): number {
  return quantile(values, 0.5) ?? NaN;
}

export function unique<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}

/** The items that share a key, in order of first appearance. */
export function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  return [...group(items, keyOf).values()];
}

/** The runs that agree with every value that `setting` has. */
export function runsAt(runs: RunRecord[], setting: Setting): RunRecord[] {
  const values = Object.entries(setting);
  return runs.filter((run) => values.every(([key, value]) => run.setting[key] === value));
}

export function runsOf(runs: RunRecord[], method: MethodId): RunRecord[] {
  return runs.filter((run) => run.method === method);
}

export function valuesOf(runs: RunRecord[], measure: MeasureId): number[] {
  return runs.flatMap((run) => MEASURES[measure].of(run) ?? []);
}

export function medianOf(runs: RunRecord[], measure: MeasureId): number {
  return median(valuesOf(runs, measure));
}

/** The values that one setting takes, rising. */
export function levelsOf(runs: Pick<RunRecord, 'setting'>[], key: string): number[] {
  return unique(runs.map(({ setting }) => setting[key])).sort((a, b) => a - b);
}

/** One value for each hidden matrix, though many runs share it. */
export function spikinessOf(runs: RunRecord[]): number[] {
  return unique(runs.flatMap(({ spikiness }) => spikiness ?? []));
}

/**
 * At each setting, the median over replicates of one method's measure divided by another's. Only
 * runs on the same matrix are compared, as a slow method may have fewer replicates.
 */
export function pairedRatios(
  runs: RunRecord[],
  [top, bottom]: [MethodId, MethodId],
  measure: MeasureId,
): number[] {
  const { of } = MEASURES[measure];
  const settingOf = (run: RunRecord): string => JSON.stringify(run.setting);
  const matrixOf = (run: RunRecord): string => `${settingOf(run)} ${run.replicate}`;
  const divisors = new Map(runsOf(runs, bottom).map((run) => [matrixOf(run), of(run)]));

  const ratioOf = (run: RunRecord): number =>
    (of(run) ?? NaN) / (divisors.get(matrixOf(run)) ?? NaN);
  return groupsOf(runsOf(runs, top), settingOf)
    .map((ofSetting) => median(ofSetting.map(ratioOf).filter(Number.isFinite)))
    .filter(Number.isFinite);
}
