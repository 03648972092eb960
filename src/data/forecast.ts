// What a kind of answer needs of a model, in order to score it and to say what it predicts.
import { difference, range } from 'd3-array';
import type { Side } from '../compute/linalg/factors';
import type { Observations } from '../compute/observations';
import { closedColumns } from './graph';

export interface Cell {
  row: number;
  column: number;
}

export interface Chance {
  /** Of a yes. */
  probability: number;
  /** The 90% interval of the probability, from a method that has one. */
  interval?: [low: number, high: number];
}

/** All that is predicted of a cell. The last two are there for ordered levels. */
export interface Forecast extends Chance {
  /** Each level's chance, lowest first. */
  levels?: number[];
  expected?: number;
}

export interface RowScores {
  row: number;
  /** They rise with the chance of a yes, and are zero at one half. Borrowed until the next row. */
  scores: Float64Array;
}

export interface Forecaster {
  probabilityAt(row: number, column: number): number;
  chanceAt(row: number, column: number): Chance;
  /** Lowest first. For yes/no answers, those of a no and a yes. */
  levelChancesAt(row: number, column: number): number[];
  /** Every cell of the given rows, much sooner than one at a time. */
  scanRows(rows: number[]): Iterable<RowScores>;
}

/** The rows and columns to keep. A side that is absent is kept whole. */
export type Within = Partial<Record<Side, number[]>>;

export function columnsOutside({ V }: Within, count: number): number[] {
  return V ? [...difference(range(count), V)] : [];
}

/** Scans rows, with NaN in every cell that is not a gap, or is not kept. */
export function* scanGaps(
  forecaster: Forecaster,
  known: Observations,
  within: Within = {},
): Iterable<RowScores> {
  const outside = columnsOutside(within, known.columns);
  for (const scanned of forecaster.scanRows(within.U ?? range(known.rows))) {
    for (const column of closedColumns(known, scanned.row)) scanned.scores[column] = NaN;
    for (const column of outside) scanned.scores[column] = NaN;
    yield scanned;
  }
}
