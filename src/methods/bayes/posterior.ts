// The Gaussian posteriors of θ = u·v + a t + s b + level, as plain data, at σ = 1.
// A row's coordinates are (u, a, s) and a column's are (v, t, b), so that θ is their dot product
// plus the level. a and b are offsets. s and t are slopes, which are exactly 1 where they do not help.
import {
  averageRow,
  entryOf,
  pickRows,
  type LowRank,
  type Side,
  SIDES,
} from '../../compute/linalg/factors';
import type { Encoding } from '../../data/details/encoding';

export interface Posterior {
  means: LowRank;
  /** Of each coordinate, laid out like the means. */
  variances: LowRank;
  level: number;
  /**
   * Only from a model file of version 1, in which coordinates have covariances: E[θ²] = U Vᵀ.
   * Each row is a packed lower triangle of E[x xᵀ], with √2 off the diagonal.
   */
  moments?: LowRank;
  /** Where it mattered which columns a row answered. */
  gapPrior?: GapPrior;
  /** For each side whose details informed the fit. */
  detailPriors?: Partial<Record<Side, DetailPrior>>;
}

/** How a row's or a column's details move its prior from that of an average one. */
export interface DetailPrior {
  /** The weights have a row for each of the encoding's features, and a column for each coordinate. */
  effects: { encoding: Encoding; weights: number[] }[];
  /** The prior of one whose details are all average. */
  means: number[];
  variances: number[];
}

/** The prior of a row with n answers. Its mean is a polynomial, plus its columns' pulls over √n. */
export interface GapPrior {
  /** For each coordinate, the terms of a polynomial in log(1 + n) − `usualLogCount`, lowest first. */
  polynomials: number[][];
  usualLogCount: number;
  /** Laid out like the columns' means. */
  pulls: Float64Array;
  variances: number[];
  /** Few of the rows that it was learned from had fewer answers. */
  fewestAnswers: number;
}

export function packedLength(width: number): number {
  return (width * (width + 1)) / 2;
}

/** The variance of the dot product of one row's or column's coordinates with a fixed vector. */
export function varianceAlong(
  { means, variances, moments }: Posterior,
  side: Side,
  index: number,
  vector: ArrayLike<number>,
): number {
  const width = means.rank;
  let sum = 0;
  if (!moments) {
    for (let k = 0; k < width; k++) sum += vector[k] ** 2 * variances[side][index * width + k];
    return sum;
  }
  let mean = 0;
  for (let i = 0, next = index * moments.rank; i < width; i++) {
    mean += vector[i] * means[side][index * width + i];
    for (let j = 0; j <= i; j++) {
      sum += (j < i ? Math.SQRT2 : 1) * vector[i] * vector[j] * moments[side][next++];
    }
  }
  return Math.max(0, sum - mean ** 2);
}

/** The variance of θ/σ. */
export function varianceAt(posterior: Posterior, row: number, column: number): number {
  const { means, variances, moments } = posterior;
  if (moments) return Math.max(0, entryOf(moments, row, column) - entryOf(means, row, column) ** 2);
  const width = means.rank;
  let sum = 0;
  for (let i = row * width, j = column * width; i < (row + 1) * width; i++, j++) {
    sum += variances.U[i] * means.V[j] ** 2 + (means.U[i] ** 2 + variances.U[i]) * variances.V[j];
  }
  return sum;
}

/** E[θ²] − E[θ]², whose second term is also a product of packed triangles. */
function variancesFromMoments(means: LowRank, moments: LowRank): LowRank {
  const [width, packed] = [means.rank, moments.rank];
  const [U, V] = SIDES.map((side) => {
    const joined = new Float64Array(2 * moments[side].length);
    for (let index = 0, next = 0; next < joined.length; index++) {
      joined.set(moments[side].subarray(index * packed, (index + 1) * packed), next);
      next += packed;
      const mean = means[side].subarray(index * width, (index + 1) * width);
      for (let i = 0; i < width; i++) {
        const signed = side === 'U' ? -mean[i] : mean[i];
        for (let j = 0; j <= i; j++) joined[next++] = (j < i ? Math.SQRT2 : 1) * signed * mean[j];
      }
    }
    return joined;
  });
  return { ...means, rank: 2 * packed, U, V };
}

/** Factors whose product is the variance of θ/σ. */
export function varianceFactors({ means, variances, moments }: Posterior): LowRank {
  if (moments) return variancesFromMoments(means, moments);
  const [U, V] = SIDES.map((side) => new Float64Array(2 * means[side].length));
  for (let i = 0; i < means.U.length; i++) {
    U[2 * i] = variances.U[i];
    U[2 * i + 1] = means.U[i] ** 2 + variances.U[i];
  }
  for (let j = 0; j < means.V.length; j++) {
    V[2 * j] = means.V[j] ** 2;
    V[2 * j + 1] = variances.V[j];
  }
  return { ...means, rank: 2 * means.rank, U, V };
}

/** Independent coordinates. */
export type Gaussian = Record<'means' | 'variances', Float64Array>;

/** One of these rows or columns, drawn at random. It is rounded as a fit's own numbers are. */
export function averageOf(posterior: Posterior, side: Side, indices: number[]): Gaussian {
  const width = posterior.means.rank;
  const each = pickRows(posterior.means[side], width, indices);
  const means = averageRow(each, width);
  const doubts = pickRows(posterior.variances[side], width, indices);
  const squares = doubts.map((variance, at) => variance + (each[at] - means[at % width]) ** 2);
  return { means: means.map(Math.fround), variances: averageRow(squares, width).map(Math.fround) };
}

/** Where a side's offset and slope are among its coordinates. */
export function placesOf(side: Side, width: number): Record<'offset' | 'slope', number> {
  const [offset, slope] = side === 'U' ? [width - 2, width - 1] : [width - 1, width - 2];
  return { offset, slope };
}

function hasSlopes(means: LowRank, side: Side): boolean {
  const values = means[side];
  for (let at = placesOf(side, means.rank).slope; at < values.length; at += means.rank) {
    if (values[at] !== 1) return true;
  }
  return false;
}

/**
 * E[θ] as factors and two plain offsets: a row is σ (u, …, a, 1), and a column (v, …, 1, b + level).
 * Each side's slopes make one further factor, since a t = a (t − 1) + a.
 */
export function factorsOf({ means, level }: Posterior, sigma: number): LowRank {
  const width = means.rank;
  const sloped = SIDES.filter((side) => hasSlopes(means, side));
  const rank = width + sloped.length;
  const [U, V] = SIDES.map((side) => {
    const source = means[side];
    const [own, shift, scale] = side === 'U' ? [rank - 2, 0, sigma] : [rank - 1, level, 1];
    const { offset, slope } = placesOf(side, width);
    const factors = new Float64Array((source.length / width) * rank).fill(scale);
    for (let from = 0, to = 0; from < source.length; from += width, to += rank) {
      for (let k = 0; k < width - 2; k++) factors[to + k] = scale * source[from + k];
      for (let k = 0; k < sloped.length; k++) {
        const value = sloped[k] === side ? source[from + slope] - 1 : source[from + offset];
        factors[to + width - 2 + k] = scale * value;
      }
      factors[to + own] = scale * (source[from + offset] + shift);
    }
    return factors;
  });
  return { ...means, rank, U, V };
}

/** The places in `factorsOf` of a side's factors and then its offset, with each one's scale in θ. */
export function partsOf(
  { rank }: LowRank,
  side: Side,
  sigma: number,
): { place: number; scale: number }[] {
  const factors = Array.from({ length: rank - 2 }, (_, place) => ({ place, scale: 1 }));
  // U carries σ, so the constant that multiplies a column's offset is σ and not 1.
  return [...factors, { place: placesOf(side, rank).offset, scale: side === 'V' ? sigma : 1 }];
}

/** The same columns, with their offsets lowered by these amounts of θ/σ. */
export function lessColumnOffsets(factors: LowRank, amountAt: (column: number) => number): LowRank {
  const V = factors.V.slice();
  for (let column = 0; column < factors.columns; column++) {
    V[(column + 1) * factors.rank - 1] -= amountAt(column);
  }
  return { ...factors, V };
}
