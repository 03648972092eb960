// The Gaussian posteriors of θ = a + b + u·v, as plain data, at σ = 1.
// A row's coordinates are (u, a, 1) and a column's are (v, 1, b), so that θ is their dot product.
import { averageRow, entryOf, type LowRank, type Side, SIDES } from '../../compute/linalg/factors';
import { type LinkName, LINKS } from '../../compute/links/links';

/** Independent Gaussians over a side's free coordinates: its factors, then its offset. */
export interface Prior {
  means: number[];
  variances: number[];
}

export interface Posterior {
  /** E[θ] = U Vᵀ. Its rank is the number of factors plus two. */
  means: LowRank;
  /** E[θ²] = U Vᵀ. Each row is a packed lower triangle of E[x xᵀ], with √2 off the diagonal. */
  moments: LowRank;
  priors: Record<Side, Prior>;
}

/** The number of factors, without the two offsets. */
export function factorCountOf({ means }: Posterior): number {
  return means.rank - 2;
}

export function packedLength(width: number): number {
  return (width * (width + 1)) / 2;
}

const CEILINGS = { lowest: 10, highest: 30 };

/** A fit holds several copies of the second moments, which grow with the rank squared. */
const USUAL_MOMENT_BYTES = 128e6;

/** The highest rank to try unless told, for a table with this many rows and columns together. */
export function usualCeiling(ids: number): number {
  let rank = CEILINGS.highest;
  while (rank > CEILINGS.lowest && 8 * ids * packedLength(rank + 2) > USUAL_MOMENT_BYTES) rank--;
  return rank;
}

/** Where entry (i, j) of a symmetric matrix sits in its packed lower triangle. */
export function packedIndex(i: number, j: number): number {
  return packedLength(Math.max(i, j)) + Math.min(i, j);
}

export function packedWeight(i: number, j: number): number {
  return i === j ? 1 : Math.SQRT2;
}

/** The coordinates that the prior covers, in its order. */
export function freeCoordinates(side: Side, rank: number): number[] {
  const factors = Array.from({ length: rank }, (_, k) => k);
  return [...factors, side === 'U' ? rank : rank + 1];
}

/** A factor is in use when the prior variances of its two sides multiply to more than this. */
const LEAST_USED_VARIANCE = 1e-4;

/** For each factor, the prior variance of its part of θ. */
export function factorVariances({ U, V }: Posterior['priors']): number[] {
  return U.variances.slice(0, -1).map((variance, k) => variance * V.variances[k]);
}

export function usedFactors(priors: Posterior['priors']): number[] {
  const variances = factorVariances(priors);
  return [...variances.keys()].filter((k) => variances[k] > LEAST_USED_VARIANCE);
}

/** A typical |θ| of this many times the link's bend leaves few answers in any doubt. */
const NOISELESS_BENDS = 3.5;

/**
 * Whether the answers are so predictable that they say little about the size of θ.
 * There the intervals are too narrow.
 */
export function isNearlyNoiseless(meanSecondMoment: number, link: LinkName): boolean {
  return Math.sqrt(meanSecondMoment) > NOISELESS_BENDS * LINKS[link].bend;
}

/** The mean of E[θ²] over every cell. */
export function meanSecondMoment({ moments }: Posterior): number {
  const [U, V] = SIDES.map((side) => averageRow(moments[side], moments.rank));
  return entryOf({ ...moments, U, V }, 0, 0);
}

/** The covariance of coordinates i and j of one row or column. */
export function covarianceOf(
  { means, moments }: Pick<Posterior, 'means' | 'moments'>,
  side: Side,
  index: number,
  i: number,
  j: number,
): number {
  const moment = moments[side][index * moments.rank + packedIndex(i, j)] / packedWeight(i, j);
  return moment - means[side][index * means.rank + i] * means[side][index * means.rank + j];
}

/** The second moments that go with these means and covariances. */
export function momentsOf(
  means: LowRank,
  covariance: (side: Side, index: number, i: number, j: number) => number,
): LowRank {
  const width = means.rank;
  const rank = packedLength(width);
  const [U, V] = SIDES.map((side) => {
    const x = means[side];
    const moments = new Float64Array((x.length / width) * rank);
    for (let index = 0, next = 0; index < x.length / width; index++) {
      for (let i = 0; i < width; i++) {
        for (let j = 0; j <= i; j++) {
          const product = x[index * width + i] * x[index * width + j];
          moments[next++] = packedWeight(i, j) * (product + covariance(side, index, i, j));
        }
      }
    }
    return moments;
  });
  return { rows: means.rows, columns: means.columns, rank, U, V };
}

/** One side's factors and then its offset, as places among its coordinates, with each one's scale in θ. */
export function partsOf(
  posterior: Posterior,
  side: Side,
  sigma: number,
): { place: number; scale: number }[] {
  const rank = factorCountOf(posterior);
  // An estimate's U carries σ, so the constant that multiplies a column's offset is σ and not 1.
  return freeCoordinates(side, rank).map((place) => ({ place, scale: place > rank ? sigma : 1 }));
}
