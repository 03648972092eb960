// The library's public types. They import none of the engine's own, which can so change freely.
import type { Method } from './generated.js';

export type * from './generated.js';

/** A file's contents: a Blob or File, its bytes, or its text. */
export type Source = Blob | Uint8Array | string;

/** A column of a file: its name, its position from 1, or where several may be given, "2-8". */
export type Column = string | number;

/** Answers with gaps. Only `read` and `simulate` make one. */
export interface Table {
  readonly rowIds: readonly string[];
  readonly columnIds: readonly string[];
  /** How many cells have an answer. */
  readonly observed: number;
  /** What was guessed or left out, and is worth checking. */
  readonly warnings: readonly string[];
}

export interface Simulation extends Table {
  /** The hidden θ is U Vᵀ, with a row of U for each row id and a row of V for each column id. */
  readonly truth: { U: number[][]; V: number[][] };
  readonly spikiness: number;
}

/** Scores on held-out answers. Each is there when the kind of answers allows it. */
export interface Scores {
  accuracy?: number;
  logLoss?: number;
  auc?: number;
  rmse?: number;
  recallAt10?: number;
}

/** Only `fit`, `score` and `load` make one. */
export interface Model {
  readonly rowIds: readonly string[];
  readonly columnIds: readonly string[];
  readonly method: Method;
  readonly rank: number;
  readonly iterations: number;
  readonly objective: number;
  readonly stop: 'converged' | 'iteration-limit' | 'diverging' | 'stalled' | 'cancelled';
  readonly warnings: readonly string[];
  /** From a fit with a `holdout`. It is not saved. */
  readonly test?: Scores;
}

/** Which cells to predict. With neither, every gap. */
export interface PredictOptions {
  /** These cells, in order. An id that the model has not seen is taken for an average one. */
  pairs?: readonly (readonly [row: string, column: string])[];
  /** Each row's likeliest gaps, likeliest first. */
  top?: number;
}

export interface Prediction {
  row: string;
  column: string;
  /** The chance of a yes. From a list of yeses, only a score for ranking. */
  probability: number;
  /** Its 90% interval, from `bayes`. */
  interval?: [low: number, high: number];
  /** For ordered levels: the expected rating, and each level's chance, lowest first. */
  expected?: number;
  levels?: number[];
}
