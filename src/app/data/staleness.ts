// Whether a result is that of the table and settings on screen. It is worked out, and never stored.
import { isSameFile, isSameReading } from '../../formats/dataset-key';
import type { Dataset } from '../dataset/table-slot';
import { useSlot, yourTable } from '../dataset/tables';
import { type FitChoice, type Result, useData } from './store';

/** What has changed since the fit. */
export type Staleness = 'file' | 'reading' | 'details' | 'settings';

export function isSameChoice(first: FitChoice, second: FitChoice): boolean {
  if (first.method !== second.method) return false;
  return (
    first.method !== 'mmgn' ||
    (first.ridge === second.ridge && first.highestRank === second.highestRank)
  );
}

export function isFitOf(result: Result, datasetKey: string, choice: FitChoice): boolean {
  return result.datasetKey === datasetKey && !!result.choice && isSameChoice(result.choice, choice);
}

/** A model that was opened from a file claims to be of no table here, and so is never out of date. */
export function stalenessOf(
  result: Result,
  dataset: Dataset | undefined,
  choice: FitChoice,
): Staleness | undefined {
  if (!dataset || !result.datasetKey || isFitOf(result, dataset.key, choice)) return undefined;
  if (result.datasetKey === dataset.key) return 'settings';
  if (isSameReading(result.datasetKey, dataset.key)) return 'details';
  return isSameFile(result.datasetKey, dataset.key) ? 'reading' : 'file';
}

export function useStaleness(result: Result | undefined): Staleness | undefined {
  const { dataset } = useSlot(yourTable);
  const choice = useData((state) => state.choice);
  return result && stalenessOf(result, dataset, choice);
}
