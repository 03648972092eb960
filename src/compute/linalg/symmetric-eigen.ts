// The eigenproblem of a large symmetric matrix: Householder reduction to tridiagonal form, inverse
// iteration for the vectors that are wanted, and the reflections back. Vectors are rows, so that
// all the cubic work runs along memory, in the kernels.
import type { Random } from '../../base/random';
import type { Task } from '../../base/task';
import { Matrix } from './matrix';
import { orthonormaliseRow } from './orthonormal';
import { shiftedSolver, type Tridiagonal, tridiagonalEigenvalues } from './tridiagonal';

/** Eigenvalues closer than this share of the largest get their vectors made orthogonal. */
const CLUSTER_SHARE = 1e-6;

/** One gives the vector to about 1e-10. The second removes what orthogonalising let in. */
const INVERSE_ITERATIONS = 2;

/** Vectors to reflect at a time, so that they stay in cache. */
const BATCH = 16;

export interface SymmetricEigen {
  /** Largest first. */
  values: number[];
  /** The first `count` eigenvectors, as the rows of a new matrix. */
  vectors(count: number, random: Random): Task<Matrix>;
}

/** Reads the upper triangle of A, and overwrites it with what `vectors` needs. */
export function* symmetricEigen(A: Matrix): Task<SymmetricEigen> {
  const tridiagonal = yield* reduce(A);
  const values = tridiagonalEigenvalues(tridiagonal);
  return {
    values,
    *vectors(count, random) {
      const vectors = Matrix.zeros(A.workspace, count, A.rows);
      yield* iterateInversely(tridiagonal, values, vectors, random);
      yield* reflectBack(A, vectors);
      return vectors;
    },
  };
}

/** Row k of A, right of the diagonal. */
function tailOf(A: Matrix, k: number): Matrix {
  return new Matrix(A.workspace, A.addressOf(k, k + 1), 1, A.columns - k - 1);
}

/** Leaves in each row's tail the v of its reflector I − v vᵀ. */
function* reduce(A: Matrix): Task<Tridiagonal> {
  const { workspace, rows: size } = A;
  const diagonal = new Float64Array(size);
  const offDiagonal = new Float64Array(size);
  const scratch = Matrix.zeros(workspace, 1, size);

  for (let k = 0; k < size; k++) {
    diagonal[k] = A.values[k * size + k];
    const v = tailOf(A, k);
    const length = v.norm();
    if (length === 0) continue;

    const lead = v.values[0];
    offDiagonal[k] = lead > 0 ? -length : length;
    v.values[0] -= offDiagonal[k];
    v.scale(1 / (Math.sqrt(length) * Math.sqrt(length + Math.abs(lead))));

    const rest = A.addressOf(k + 1, k + 1);
    const w = scratch.reshaped(1, v.length);
    workspace.kernels.symmetricMultiply(w.address, rest, size, v.address, v.length);
    w.combine(-1, w, w.dot(v) / 2, v);
    workspace.kernels.symmetricUpdate(rest, size, v.address, w.address, v.length);
    yield;
  }
  return { diagonal, offDiagonal };
}

function* iterateInversely(
  tridiagonal: Tridiagonal,
  values: number[],
  vectors: Matrix,
  random: Random,
): Task<void> {
  const solve = shiftedSolver(tridiagonal);
  const nearby = CLUSTER_SHARE * Math.max(values[0], -values[values.length - 1]);
  for (let index = 0, cluster = 0; index < vectors.rows; index++) {
    while (values[cluster] - values[index] > nearby) cluster++;
    const vector = vectors.row(index).values;
    for (let k = 0; k < vector.length; k++) vector[k] = random.uniform() - 0.5;
    for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      solve(values[index], vector);
      orthonormaliseRow(vectors.rowRange(cluster, index + 1), index - cluster);
    }
    yield;
  }
}

function* reflectBack(reflectors: Matrix, vectors: Matrix): Task<void> {
  const { dot, combine } = vectors.workspace.kernels;
  for (let first = 0; first < vectors.rows; first += BATCH) {
    for (let k = reflectors.rows - 2; k >= 0; k--) {
      const { address: v, length } = tailOf(reflectors, k);
      for (let row = first; row < Math.min(vectors.rows, first + BATCH); row++) {
        const part = vectors.addressOf(row, k + 1);
        combine(part, 1, part, -dot(part, v, length), v, length);
      }
    }
    yield;
  }
}
