// What a model can answer. Screens, exports and scoring ask this, and never look inside an estimate.
import type { LowRank, Shape, Side } from '../../compute/linalg/factors';
import type { Coverage, Observations } from '../../compute/observations';
import type { Axis } from '../../data/axis';
import type { Axes } from '../../data/dataset';
import type { Cell, Chance, Forecaster, Within } from '../../data/forecast';
import type { Estimate } from '../../methods/estimate';
import type { Traits } from '../traits';

/** How a row stands across all columns, or a column across all rows. Its chance is their mean. */
export interface Standing extends Chance {
  /** Its mean θ across the other side, known and missing alike. */
  level: number;
  /** The standard deviation of the level, from a method that has one. */
  deviation?: number;
  /** Its share of yeses once completed, from a model of yeses and noes. */
  completed?: Chance;
}

/** The numbers that are held for each row and column. θ is their factors' dot product, plus any offsets. */
export interface Vectors {
  names: string[];
  of(index: number): number[];
}

export interface Predictor extends Forecaster {
  /**
   * The same for a table of this shape. A new row or column is the average of those `seen`, but for
   * what its details in `added` say.
   */
  grownTo(shape: Shape, seen: Coverage, added?: Axes): Predictor;
  /** Whether each of an axis's ids has details that the model has learned from. */
  describes(side: Side, axis: Axis): boolean[];
  /** The estimate of only these new rows. `axis` has any details of them. */
  foldIn(rows: Observations, axis?: Axis): Estimate;
  /** Says which cells will be asked about, where answering them together is quicker. */
  expect?(cells: Cell[]): void;
  /** Each row's `most` likeliest gaps, likeliest first. */
  bestGaps(known: Observations, most: number, within?: Within): Iterable<Cell>;
  /** For each cell, the columns of its row's yeses that add most to its score, where that can be told. */
  reasonsFor?(cells: Cell[], count: number): number[][];
  standings(side: Side, known: Observations): Standing[];
  vectors(side: Side): Vectors;
  /** How rows and columns differ once their levels are taken away, strongest first. */
  patterns(most: number): LowRank;
  /** The independent ways in which one side's members differ, their levels included. */
  traits(side: Side, most: number): Traits;
}
