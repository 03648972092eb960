// Starting the posterior, and changing how many factors it has.
import type { Random } from '../../base/random';
import type { Task } from '../../base/task';
import type { Cells } from '../../compute/cells';
import { Factors, type LowRank, type Side, SIDES } from '../../compute/linalg/factors';
import { Matrix } from '../../compute/linalg/matrix';
import { toSingularVectors } from '../../compute/linalg/orthonormal';
import { truncatedSvd } from '../../compute/linalg/truncated-svd';
import { type LinkName, LINKS } from '../../compute/links/links';
import { levelCountOf, type Observations } from '../../compute/observations';
import { overallRate } from '../../data/scoring/baselines';
import { covarianceOf, factorCountOf, momentsOf, type Posterior, type Prior } from './posterior';

/** No factors: row offsets zero, and column offsets at the overall rate, or zero beside cuts. */
export function offsetsOnly(observations: Observations, link: LinkName): Posterior {
  const { rows, columns } = observations;
  const isOrdered = levelCountOf(observations) > 2;
  const overall = isOrdered ? 0 : LINKS[link].quantile(overallRate(observations));
  const U = new Float64Array(2 * rows).map((_, index) => index % 2);
  const V = new Float64Array(2 * columns).map((_, index) => (index % 2 ? overall : 1));
  const means = { rows, columns, rank: 2, U, V };
  return {
    means,
    moments: momentsOf(means, () => 0),
    priors: { U: { means: [0], variances: [1] }, V: { means: [overall], variances: [1] } },
  };
}

/** Each answer less its row's and its column's average, as a sparse matrix's values. */
export function centredAnswers(cells: Cells): Matrix {
  const { rows, rowStarts, columnIndices, levels } = cells.observations;
  const columnSums = new Float64Array(cells.columns);
  const columnCounts = new Int32Array(cells.columns);
  for (let cell = 0; cell < levels.length; cell++) {
    columnSums[columnIndices[cell]] += levels[cell];
    columnCounts[columnIndices[cell]]++;
  }
  const overall = columnSums.reduce((total, sum) => total + sum) / levels.length;
  const columnEffects = columnSums.map((sum, column) => sum / columnCounts[column] - overall);

  const centred = Matrix.reserve(cells.workspace, 1, cells.count);
  const { values } = centred;
  for (let row = 0; row < rows; row++) {
    const [first, end] = [rowStarts[row], rowStarts[row + 1]];
    let sum = 0;
    for (let cell = first; cell < end; cell++) sum += levels[cell];
    const average = sum / (end - first);
    for (let cell = first; cell < end; cell++) {
      values[cell] = levels[cell] - average - columnEffects[columnIndices[cell]];
    }
  }
  return centred;
}

/** The first sweep moves the factors far more than a finer decomposition would. */
const ROUGH_TOLERANCE = 0.1;

/** The top singular vectors of some residuals, scaled to entries of the given root mean square. */
export function* factorsFor(
  cells: Cells,
  residuals: Matrix,
  { count, size, random }: { count: number; size: number; random: Random },
): Task<LowRank> {
  const factors = Factors.allocate(cells.workspace, cells, count);
  if (count > 0) {
    yield* truncatedSvd(cells.sparseMatrix(residuals), factors, random, ROUGH_TOLERANCE);
    toSingularVectors(factors);
  }
  factors.U.scale(size * Math.sqrt(cells.rows));
  factors.V.scale(size * Math.sqrt(cells.columns));
  return factors.copyOut();
}

/** A coordinate of the new posterior that is not in the old. */
const NEW = -1;

/** Rearranges the factors: new factor k is the old factor `sources[k]`, or NEW and zero. */
function rearranged(old: Posterior, sources: number[], newVariance: number): Posterior {
  const oldWidth = old.means.rank;
  const from = [...sources, oldWidth - 2, oldWidth - 1];
  const width = from.length;
  const [U, V] = SIDES.map((side) =>
    new Float64Array((old.means[side].length / oldWidth) * width).map((_, position) => {
      const source = from[position % width];
      return source === NEW ? 0 : old.means[side][Math.floor(position / width) * oldWidth + source];
    }),
  );
  const priorOf = ({ means, variances }: Prior): Prior => ({
    means: from.slice(0, -1).map((source) => means[source] ?? 0),
    variances: from.slice(0, -1).map((source) => variances[source] ?? newVariance),
  });
  return {
    means: { ...old.means, rank: width, U, V },
    moments: old.moments,
    priors: { U: priorOf(old.priors.U), V: priorOf(old.priors.V) },
  };
}

/** Gives a rearranged posterior its moments, from the old covariances. */
function withOldCovariances(posterior: Posterior, old: Posterior, sources: number[]): Posterior {
  const from = [...sources, factorCountOf(old), old.means.rank - 1];
  const covariance = (side: Side, index: number, i: number, j: number): number =>
    from[i] === NEW || from[j] === NEW ? 0 : covarianceOf(old, side, index, from[i], from[j]);
  return { ...posterior, moments: momentsOf(posterior.means, covariance) };
}

/** The posterior with more factors, which start without uncertainty under a prior of this variance. */
export function withMoreFactors(old: Posterior, added: LowRank, variance: number): Posterior {
  const oldRank = factorCountOf(old);
  const sources = Array.from({ length: oldRank + added.rank }, (_, k) => (k < oldRank ? k : NEW));
  const posterior = rearranged(old, sources, variance);
  for (const side of SIDES) {
    for (let index = 0; index * added.rank < added[side].length; index++) {
      const factors = added[side].subarray(index * added.rank, (index + 1) * added.rank);
      posterior.means[side].set(factors, index * posterior.means.rank + oldRank);
    }
  }
  return withOldCovariances(posterior, old, sources);
}

/**
 * The posterior with only some factors. A factor whose variances have shrunk away can still have
 * prior means ū and v̄, so its part ū v + u v̄ − ū v̄ of θ moves into the offsets.
 */
export function withOnlyFactors(old: Posterior, kept: number[]): Posterior {
  const posterior = rearranged(old, kept, 0);
  const [oldWidth, width] = [old.means.rank, posterior.means.rank];
  for (let k = 0; k < oldWidth - 2; k++) {
    if (kept.includes(k)) continue;
    const [meanU, meanV] = [old.priors.U.means[k], old.priors.V.means[k]];
    for (let row = 0; row < old.means.rows; row++) {
      posterior.means.U[(row + 1) * width - 2] += (old.means.U[row * oldWidth + k] - meanU) * meanV;
    }
    for (let column = 0; column < old.means.columns; column++) {
      posterior.means.V[(column + 1) * width - 1] += meanU * old.means.V[column * oldWidth + k];
    }
    posterior.priors.V.means[kept.length] += meanU * meanV;
  }
  return withOldCovariances(posterior, old, kept);
}
