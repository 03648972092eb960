// What can be predicted with no model: the rivals that a fit has to beat to be worth having.
import {
  countLevels,
  countYes,
  mapCells,
  NO,
  type Observations,
  YES,
} from '../../compute/observations';
import type { Split } from '../split';
import { expectedValue } from './held-out';

export const BASELINES = ['majority', 'rowAverages', 'columnAverages'] as const;
export type Baseline = (typeof BASELINES)[number];

/** An average is pulled to the overall rate by this many imagined answers, so none is 0 or 1. */
const IMAGINED_ANSWERS = 2;

/** The share of yeses, with half an answer of each kind added. */
export function overallRate(observations: Observations): number {
  return (countYes(observations) + 0.5) / (observations.levels.length + 1);
}

/** Each baseline's average at the held cells, where a level is worth `values[level]`. */
function averagesOf(
  { training, held }: Split,
  values: number[],
  overall: number,
): Record<Baseline, Float64Array> {
  const { rowStarts, columnIndices, levels } = training;
  const worths = Float64Array.from(values);
  const [rowSums, columnSums] = [new Float64Array(held.rows), new Float64Array(held.columns)];
  const [perRow, perColumn] = [new Int32Array(held.rows), new Int32Array(held.columns)];
  for (let row = 0; row < training.rows; row++) {
    perRow[row] = rowStarts[row + 1] - rowStarts[row];
    for (let cell = rowStarts[row]; cell < rowStarts[row + 1]; cell++) {
      rowSums[row] += worths[levels[cell]];
      columnSums[columnIndices[cell]] += worths[levels[cell]];
      perColumn[columnIndices[cell]]++;
    }
  }
  const average = (sum: number, answers: number): number =>
    (IMAGINED_ANSWERS * overall + sum) / (IMAGINED_ANSWERS + answers);
  return {
    majority: new Float64Array(held.levels.length).fill(overall),
    rowAverages: mapCells(held, (row) => average(rowSums[row], perRow[row])),
    columnAverages: mapCells(held, (_, column) => average(columnSums[column], perColumn[column])),
  };
}

/** Each baseline's probabilities at the held cells of a split of yes/no answers. */
export function baselinePredictions(split: Split): Record<Baseline, Float64Array> {
  return averagesOf(split, [NO, YES], overallRate(split.training));
}

/** Each baseline's expected ratings at the held cells. For `majority`, that is the mean rating. */
export function baselineRatings(split: Split, values: number[]): Record<Baseline, Float64Array> {
  const { levels } = split.training;
  const shares = countLevels(split.training).map((count) => count / levels.length);
  return averagesOf(split, values, expectedValue(shares, values));
}

export const BASELINE_NAMES: Record<Baseline, string> = {
  majority: 'the majority answer',
  rowAverages: 'each row’s average',
  columnAverages: 'each column’s average',
};
