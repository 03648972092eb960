// The mean of each row's chances of a yes, over all of its cells, and how sure that mean is.
import { range } from 'd3-array';
import {
  averageRow,
  entryOf,
  type LowRank,
  selectColumns,
  type Side,
} from '../compute/linalg/factors';
import { LINKS } from '../compute/links/links';
import type { Chance } from '../data/forecast';
import { type Posterior, varianceAlong, varianceFactors } from '../methods/bayes/posterior';
import { type Estimate, mapFactors, NINETY_PERCENT, withOneThreshold } from '../methods/estimate';
import { scanRows } from './scan';

/** A larger table is averaged over evenly spaced columns, at least this many of them. */
const MOST_VISITED_CELLS = 50_000_000;
const FEWEST_COLUMNS = 500;

function transposed({ rows, columns, rank, U, V }: LowRank): LowRank {
  return { rows: columns, columns: rows, rank, U: V, V: U };
}

function sampledColumns({ rows, columns }: LowRank): number[] {
  const count = Math.min(columns, Math.max(FEWEST_COLUMNS, Math.floor(MOST_VISITED_CELLS / rows)));
  return range(count).map((index) => Math.floor((index * columns) / count));
}

/** The standard deviation of Σ slopeⱼ θⱼ/σ along a row, from the doubt about that row alone. */
function deviationOfSum(posterior: Posterior, row: number, slopes: Float64Array): number {
  const { rank, V } = posterior.means;
  const gradient = new Float64Array(rank);
  for (let column = 0; column < slopes.length; column++) {
    for (let k = 0; k < rank; k++) gradient[k] += slopes[column] * V[column * rank + k];
  }
  return Math.sqrt(varianceAlong(posterior, 'U', row, gradient));
}

/** Gives the mean variance of θ/σ along a row. */
function typicalVariances(posterior: Posterior): (row: number) => number {
  const variances = varianceFactors(posterior);
  const averaged = { ...variances, V: averageRow(variances.V, variances.rank) };
  return (row) => entryOf(averaged, row, 0);
}

/** An interval that is even on the scale of the log odds, and so stays between 0 and 1. */
function intervalAround(probability: number, deviation: number): [number, number] {
  const { quantile, probability: fromLogOdds } = LINKS.logistic;
  const reach = (NINETY_PERCENT * deviation) / (probability * (1 - probability));
  if (!Number.isFinite(reach)) return [probability, probability];
  return [fromLogOdds(quantile(probability) - reach), fromLogOdds(quantile(probability) + reach)];
}

/** One for each row, or for each column. The interval is by the delta method. */
export function meanChancesOf(source: Estimate, side: Side): Chance[] {
  const whole = withOneThreshold(source);
  const upright = side === 'U' ? whole : mapFactors(whole, transposed);
  const columns = sampledColumns(upright.factors);
  const estimate = mapFactors(upright, (part) => selectColumns(part, columns));
  const { factors, posterior, scale, noise } = estimate;
  const link = LINKS[noise.link];
  const chanceOf =
    scale === 'theta' ? link.probability : (score: number) => Math.min(1, score + 0.5);

  const doubtOf = posterior && typicalVariances(posterior);

  return Array.from(scanRows(estimate, range(factors.rows)), ({ row, scores }) => {
    let sum = 0;
    for (let column = 0; column < scores.length; column++) sum += chanceOf(scores[column]);
    const probability = sum / columns.length;
    if (!posterior || !doubtOf) return { probability };

    // Doubt flattens the link's slope as it does the chance itself.
    const flattening = Math.sqrt(1 + link.varianceWeight * doubtOf(row));
    const deviation =
      deviationOfSum(posterior, row, scores.map(link.density)) / (flattening * columns.length);
    return { probability, interval: intervalAround(probability, deviation) };
  });
}
