// Which cells of a simulated matrix give an answer.
import { mean, range } from 'd3-array';
import { type Random, randomStream, subsetSampler } from '../../base/random';
import { entryOf, type LowRank, type Shape } from '../../compute/linalg/factors';
import { LINKS } from '../../compute/links/links';
import type { SimulationSettings } from '../simulation-options';

/** It is asked once of every cell, row by row. */
export type Mask = (row: number, column: number, theta: number) => boolean;

/** A cell's log odds of being known, but for a constant. */
type Appeal = (row: number, column: number, theta: number) => number;

/** The deviation of rows' and columns' log popularity. Those of film ratings are about the same. */
const POPULARITY_SPREAD = 1.2;

/** The log odds that one deviation of θ adds. */
const PULL_OF_LIKING = 2;

/** The constant is found on a sample of cells, by halving a range of log odds. */
const SEARCH = { cells: 20_000, reach: 50, halvings: 30 };

/** Knows about `fraction` of the cells, and the appealing ones most. */
function byAppeal(appealOf: Appeal, truth: LowRank, fraction: number, random: Random): Mask {
  const { probability } = LINKS.logistic;
  const draw = (count: number): number => Math.floor(random.uniform() * count);
  const appeals = range(SEARCH.cells).map(() => {
    const [row, column] = [draw(truth.rows), draw(truth.columns)];
    return appealOf(row, column, entryOf(truth, row, column));
  });
  let constant = 0;
  for (let step = SEARCH.reach, left = SEARCH.halvings; left > 0; step /= 2, left--) {
    const share = mean(appeals, (appeal) => probability(appeal + constant)) ?? 0;
    constant += share < fraction ? step : -step;
  }
  return (row, column, theta) =>
    random.uniform() < probability(appealOf(row, column, theta) + constant);
}

/** Each booklet overlaps the next by half or more, which is what ties all the answers together. */
export function bookletCountOf({
  rows,
  fraction,
}: Pick<SimulationSettings, 'rows' | 'fraction'>): number {
  return Math.min(rows, Math.max(4, Math.ceil(2 / fraction)));
}

function inBooklets({ rows, columns }: Shape, fraction: number): Mask {
  const count = bookletCountOf({ rows, fraction });
  const length = Math.max(1, Math.round(fraction * columns));
  return (row, column) => {
    const first = Math.floor((Math.floor((row * count) / rows) * columns) / count);
    return (column - first + columns) % columns < length;
  };
}

/** A uniform one knows exactly round(ρmn) cells, and the others about as many. */
export function maskOf(truth: LowRank, meanSquare: number, settings: SimulationSettings): Mask {
  const { rows, columns, fraction, gaps = 'uniform', seed } = settings;
  const random = randomStream(seed, 'mask');
  if (gaps === 'uniform' || fraction === 1) {
    return subsetSampler(random, Math.round(fraction * rows * columns), rows * columns);
  }
  if (gaps === 'booklets') return inBooklets(truth, fraction);
  if (gaps === 'liked') {
    const pull = PULL_OF_LIKING / Math.sqrt(meanSquare);
    return byAppeal((_row, _column, theta) => pull * theta, truth, fraction, random);
  }
  const [ofRows, ofColumns] = [rows, columns].map((length) =>
    Float64Array.from({ length }, () => POPULARITY_SPREAD * random.normal()),
  );
  return byAppeal((row, column) => ofRows[row] + ofColumns[column], truth, fraction, random);
}
