import { averageRow, entryOf, type LowRank, pickRows, type Shape } from '../compute/linalg/factors';
import { LINKS, type Noise } from '../compute/links/links';
import type { Coverage } from '../compute/observations';
import type { Posterior } from './bayes/posterior';

/** What any method has learned, as plain data. It answers for every cell, observed or not. */
export interface Estimate {
  factors: LowRank;
  /** What U Vᵀ holds. NBMF-MM models the probabilities themselves. */
  scale: 'theta' | 'probability';
  noise: Noise;
  /** From a method that knows its own uncertainty. It is about θ/σ. */
  posterior?: Posterior;
  /** For ordered levels: the values of θ/σ at which one gives way to the next, and the lowest yes. */
  ordered?: { cuts: number[]; firstYes: number };
}

/** Keeps θ finite where a modelled probability has reached 0 or 1. */
const LEAST_PROBABILITY = 1e-6;

/** The θ that the link would turn into this probability. */
export function thetaFromProbability(probability: number, { link, sigma }: Noise): number {
  const inside = Math.min(1 - LEAST_PROBABILITY, Math.max(LEAST_PROBABILITY, probability));
  return sigma * LINKS[link].quantile(inside);
}

export function thetaAt({ factors, scale, noise }: Estimate, row: number, column: number): number {
  const entry = entryOf(factors, row, column);
  return scale === 'theta' ? entry : thetaFromProbability(entry, noise);
}

/** The standard deviation of θ, or 0 from a method that does not say. */
export function deviationAt({ posterior, noise }: Estimate, row: number, column: number): number {
  if (!posterior) return 0;
  const mean = entryOf(posterior.means, row, column);
  return (
    noise.sigma * Math.sqrt(Math.max(0, entryOf(posterior.moments, row, column) - mean * mean))
  );
}

/** The chance of a yes when θ is Gaussian: uncertainty pulls it towards one half. */
export function averageProbability(theta: number, deviation: number, noise: Noise): number {
  const { probability, varianceWeight } = LINKS[noise.link];
  return probability(theta / Math.sqrt(noise.sigma ** 2 + varianceWeight * deviation ** 2));
}

/** The θ at which a yes is as likely as a no. */
export function thresholdOf({ ordered, noise }: Estimate): number {
  return ordered ? noise.sigma * ordered.cuts[ordered.firstYes - 1] : 0;
}

/** The chance of a yes. */
export function probabilityAt(estimate: Estimate, row: number, column: number): number {
  const entry = entryOf(estimate.factors, row, column);
  if (estimate.scale === 'probability') return Math.min(1, entry);
  return averageProbability(
    entry - thresholdOf(estimate),
    deviationAt(estimate, row, column),
    estimate.noise,
  );
}

/** A Gaussian falls within this many deviations of its mean 90% of the time. */
export const NINETY_PERCENT = 1.6448536269514722;

/** Gives the factors, and those of any posterior, the same change of shape. */
export function mapFactors(estimate: Estimate, change: (part: LowRank) => LowRank): Estimate {
  const { factors, posterior } = estimate;
  return {
    ...estimate,
    factors: change(factors),
    posterior: posterior && {
      ...posterior,
      means: change(posterior.means),
      moments: change(posterior.moments),
    },
  };
}

/**
 * The estimate for a matrix of the same or a larger shape, in which every row or column that the
 * fit saw nothing of, new ones included, is the average of those that it did see.
 */
export function withFallbacks(estimate: Estimate, seen: Coverage, shape: Shape): Estimate {
  return mapFactors(estimate, ({ rank, U, V }) => ({
    rows: shape.rows,
    columns: shape.columns,
    rank,
    U: averageIntoUnseen(U, rank, seen.perRow, shape.rows),
    V: averageIntoUnseen(V, rank, seen.perColumn, shape.columns),
  }));
}

function averageIntoUnseen(
  vectors: Float64Array,
  width: number,
  cellCounts: Int32Array,
  total: number,
): Float64Array {
  const seen = [...cellCounts.keys()].filter((index) => cellCounts[index] > 0);
  const average = averageRow(pickRows(vectors, width, seen), width);

  const filled = new Float64Array(total * width);
  filled.set(vectors);
  for (let index = 0; index < total; index++) {
    if (!cellCounts[index]) filled.set(average, index * width);
  }
  return filled;
}
