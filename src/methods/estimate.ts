import {
  averageRow,
  entryOf,
  type LowRank,
  pickRows,
  type Shape,
  type Side,
  SIDES,
} from '../compute/linalg/factors';
import type { Cuts } from '../compute/links/cuts';
import { LINKS, type Noise } from '../compute/links/links';
import { marginalScore } from '../compute/links/marginal';
import type { Coverage } from '../compute/observations';
import {
  averageOf,
  factorsOf,
  lessColumnOffsets,
  type Posterior,
  varianceAt,
} from './bayes/posterior';
import { type Axes, axisOf } from '../data/dataset';
import { priorsOf } from './bayes/detail-prior';
import { grownFactors } from './ranker/newcomers';
import type { Ranking } from './ranker/ranking';

/** What any method has learned, as plain data. It answers for every cell, observed or not. */
export interface Estimate {
  factors: LowRank;
  /** What U Vᵀ holds. NBMF-MM models the probabilities themselves. */
  scale: 'theta' | 'probability';
  noise: Noise;
  /** From a method that knows its own uncertainty. It is about θ/σ. */
  posterior?: Posterior;
  /** For ordered levels: the values of θ/σ at which one gives way to the next, and the lowest yes. */
  ordered?: Cuts & { firstYes: number };
  /** From the ranker, whose factors are only a part of its scores. */
  ranking?: Ranking;
  /** Of an undirected graph: a link is predicted by the mean of its two directions. */
  isSymmetric?: boolean;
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
  return posterior ? noise.sigma * Math.sqrt(varianceAt(posterior, row, column)) : 0;
}

/** The chance of a yes when θ is Gaussian: uncertainty pulls it towards one half. */
export function averageProbability(theta: number, deviation: number, noise: Noise): number {
  const { link, sigma } = noise;
  return LINKS[link].probability(marginalScore(link, theta / sigma, deviation / sigma));
}

/** The θ at which a yes is as likely as a no, in a column or where all share their cuts. */
export function thresholdOf({ ordered, noise }: Estimate, column = Infinity): number {
  if (!ordered) return 0;
  const { cuts, columnCuts, firstYes } = ordered;
  return noise.sigma * (columnCuts?.[column * cuts.length + firstYes - 1] ?? cuts[firstYes - 1]);
}

/** The same chances of a yes from one threshold, with the columns' own moved into their offsets. */
export function withOneThreshold(estimate: Estimate): Estimate {
  const { factors, ordered, noise } = estimate;
  if (!ordered?.columnCuts) return estimate;
  const excessAt = (column: number): number =>
    (thresholdOf(estimate, column) - thresholdOf(estimate)) / noise.sigma;
  const shared = { ...ordered, columnCuts: undefined };
  return { ...estimate, factors: lessColumnOffsets(factors, excessAt), ordered: shared };
}

/** The chance of a yes. */
export function probabilityAt(estimate: Estimate, row: number, column: number): number {
  const entry = entryOf(estimate.factors, row, column);
  if (estimate.scale === 'probability') return Math.min(1, entry);
  return averageProbability(
    entry - thresholdOf(estimate, column),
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
      variances: change(posterior.variances),
      moments: posterior.moments && change(posterior.moments),
    },
  };
}

/** An estimate's own, or for a point estimate, one of exact rows and columns with no offsets. */
export function posteriorOf({ factors, noise, posterior }: Estimate): Posterior {
  if (posterior) return posterior;
  const { rank } = factors;
  const widened = (vectors: Float64Array, scale: number, ends: number[]): Float64Array =>
    new Float64Array((vectors.length / rank) * (rank + 2)).map((_, position) => {
      const [index, k] = [Math.floor(position / (rank + 2)), position % (rank + 2)];
      return k < rank ? scale * vectors[index * rank + k] : ends[k - rank];
    });
  const U = widened(factors.U, 1 / noise.sigma, [0, 1]);
  const V = widened(factors.V, 1, [1, 0]);
  const means = { ...factors, rank: rank + 2, U, V };
  return { means, variances: { ...means, U: U.map(() => 0), V: V.map(() => 0) }, level: 0 };
}

export function withPosterior(estimate: Estimate, posterior: Posterior): Estimate {
  return { ...estimate, factors: factorsOf(posterior, estimate.noise.sigma), posterior };
}

/**
 * The estimate for a matrix of the same or a larger shape, in which every new row or column is the
 * average of those that the fit saw. So is any other that it saw nothing of, unless it has a prior.
 * `added` are the new ones, where they may have details to be predicted from.
 */
export function withFallbacks(
  estimate: Estimate,
  seen: Coverage,
  shape: Shape,
  added?: Axes,
): Estimate {
  const counts = { U: seen.perRow, V: seen.perColumn };
  const totals = { U: shape.rows, V: shape.columns };
  const seenOn = (side: Side): number[] => [...counts[side].keys()].filter((k) => counts[side][k]);
  const { factors, posterior, ranking } = estimate;
  if (ranking) return { ...estimate, factors: grownFactors(factors, ranking, shape, added) };
  if (posterior && shape.rows === factors.rows && shape.columns === factors.columns) {
    return estimate;
  }

  const filled = (part: LowRank, averageOn: (side: Side) => Float64Array): LowRank => {
    const [U, V] = SIDES.map((side) => {
      const [vectors, average] = [new Float64Array(totals[side] * part.rank), averageOn(side)];
      vectors.set(part[side]);
      for (let index = 0; index < totals[side]; index++) {
        const isBlank = posterior ? index * part.rank >= part[side].length : !counts[side][index];
        if (isBlank) vectors.set(average, index * part.rank);
      }
      return vectors;
    });
    return { rows: shape.rows, columns: shape.columns, rank: part.rank, U, V };
  };
  const averaged = (part: LowRank): LowRank =>
    filled(part, (side) => averageRow(pickRows(part[side], part.rank, seenOn(side)), part.rank));

  if (!posterior) return { ...estimate, factors: averaged(factors) };
  const [U, V] = SIDES.map((side) => averageOf(posterior, side, seenOn(side)));
  const usual = { U, V };
  const means = filled(posterior.means, (side) => usual[side].means);
  const variances = filled(posterior.variances, (side) => usual[side].variances);
  for (const side of SIDES) {
    const axis = added ? axisOf(added, side) : { ids: [] };
    priorsOf(axis, posterior.detailPriors?.[side], usual[side]).forEach((prior, place) => {
      const first = posterior.means[side].length + place * means.rank;
      means[side].set(prior.means, first);
      variances[side].set(prior.variances, first);
    });
  }
  return withPosterior(estimate, {
    ...posterior,
    means,
    variances,
    moments: posterior.moments && averaged(posterior.moments),
  });
}
