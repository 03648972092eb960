// The principal components of how one side's members differ in θ/σ, doubt included. With them,
// θ/σ of a member is that of the average one, plus its position · the other side's loading.
import { range } from 'd3-array';
import { averageRow, otherSide, type Side } from '../compute/linalg/factors';
import { Matrix, product, transposeOf } from '../compute/linalg/matrix';
import { smallEigen } from '../compute/linalg/small';
import { Workspace } from '../compute/wasm/workspace';
import { type Estimate, posteriorOf, thresholdOf } from '../methods/estimate';

/** The arrays are row-major, with a column for each trait. */
export interface Traits {
  /** The root mean square of each trait's loadings, strongest first. There may be none. */
  sizes: number[];
  /** Of each member. Over them all, the true positions have a mean of 0 and a variance of 1. */
  positions: Float64Array;
  /** The variance of each position. */
  doubts: Float64Array;
  /** Of each member of the other side. Their mean is never negative. */
  loadings: Float64Array;
  /** θ/σ of the average member against each of the other side, less the threshold of a yes. */
  averages: Float64Array;
}

/** A variance under this is rounding error. */
const NEGLIGIBLE = 1e-10;

/** Overwrites `centred` with the members' distances from their mean. */
function covarianceOf(centred: Matrix, variances: Float64Array): Matrix {
  const { workspace, rows, columns: width } = centred;
  const average = Matrix.from(workspace, 1, width, averageRow(centred.values, width));
  for (let row = 0; row < rows; row++) centred.row(row).add(average, -1);
  const covariance = product(centred.transposed, centred).scale(1 / rows);
  averageRow(variances, width).forEach((doubt, k) => (covariance.values[k * width + k] += doubt));
  return covariance;
}

export function leadingTraits(estimate: Estimate, side: Side, most: number): Traits {
  const { means, variances, level } = posteriorOf(estimate);
  const width = means.rank;
  const workspace = new Workspace();
  const [own, doubts, others] = [means[side], variances[side], means[otherSide(side)]].map(
    (values) => Matrix.from(workspace, values.length / width, width, values),
  );

  const average = Matrix.from(workspace, width, 1, averageRow(means[side], width));
  const averages = product(others, average).values.map((value, other) => {
    const threshold = thresholdOf(estimate, side === 'U' ? other : undefined);
    return value + level - threshold / estimate.noise.sigma;
  });

  const spread = smallEigen(covarianceOf(own, variances[side]));
  const deviations = spread.values.map((value) => (value > NEGLIGIBLE ? Math.sqrt(value) : 0));
  const whitening = transposeOf(spread.vectors).scaleColumns(deviations.map((d) => d && 1 / d));
  const effects = product(others, spread.vectors.transposed).scaleColumns(deviations);

  const { values, vectors } = smallEigen(product(effects.transposed, effects));
  const sizes = values
    .map((value) => value / others.rows)
    .filter((variance) => variance > NEGLIGIBLE)
    .slice(0, most)
    .map(Math.sqrt);
  if (sizes.length === 0) {
    const none = new Float64Array();
    return { sizes, averages, positions: none, doubts: none, loadings: none };
  }

  const turn = transposeOf(vectors.rowRange(0, sizes.length));
  const meanLoadings = averageRow(product(effects, turn).values, sizes.length);
  turn.scaleColumns(range(sizes.length).map((k) => (meanLoadings[k] < 0 ? -1 : 1)));
  const placing = product(whitening, turn);
  return {
    sizes,
    averages,
    positions: product(own, placing).values.slice(),
    doubts: product(doubts, placing.clone().multiplyElements(placing)).values.slice(),
    loadings: product(effects, turn).values.slice(),
  };
}

/** One member's part of an array of traits. */
export function traitsAt({ sizes }: Traits, values: Float64Array, place: number): Float64Array {
  return values.subarray(place * sizes.length, (place + 1) * sizes.length);
}

export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}
