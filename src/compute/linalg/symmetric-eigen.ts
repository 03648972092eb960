// The eigenproblem of a large symmetric matrix: Householder reduction to tridiagonal form, inverse
// iteration for the vectors that are wanted, and the reflections back. Vectors are rows, so that
// all the cubic work runs along memory, in the kernels.
import { type Random, randomStream } from '../../base/random';
import { finish, type Task } from '../../base/task';
import { partsFor } from '../chunks';
import { Matrix } from './matrix';
import { orthonormaliseRow } from './orthonormal';
import { smallEigen } from './small';
import { ShiftedSolver, type Tridiagonal, tridiagonalEigenvalues } from './tridiagonal';

/** Eigenvalues closer than this share of the largest get their vectors made orthogonal. */
const CLUSTER_SHARE = 1e-6;

/** One gives the vector to about 1e-10. The second removes what orthogonalising let in. */
const INVERSE_ITERATIONS = 2;

/** Vectors to reflect between ticks. */
const BATCH = 128;

/** A sweep of a smaller triangle is over before another core has fetched its share. */
const SMALLEST_SHARED = 300;

function partsOfTriangle(size: number): number {
  return size < SMALLEST_SHARED ? 1 : 2;
}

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

/** Under this size, calling the kernels costs more than they save. */
const SMALLEST_FOR_KERNELS = 40;

/** As `smallEigen`, by whichever way is quicker. It may overwrite A. */
export function wholeEigen(A: Matrix): { values: number[]; vectors: Matrix } {
  if (A.rows < SMALLEST_FOR_KERNELS) return smallEigen(A);
  const { values, vectors } = finish(symmetricEigen(A));
  return { values, vectors: finish(vectors(A.rows, randomStream(1, 'start'))) };
}

/** A row from this column on. */
function tailOf(A: Matrix, row: number, column: number): Matrix {
  return new Matrix(A.workspace, A.addressOf(row, column), 1, A.columns - column);
}

/** Turns x into the v for which (I − v vᵀ) x lies along the first axis, and gives that entry. */
function toReflector(x: Matrix): number {
  const length = x.norm();
  if (length === 0) return 0;
  const lead = x.values[0];
  const entry = lead > 0 ? -length : length;
  x.values[0] -= entry;
  x.scale(1 / (Math.sqrt(length) * Math.sqrt(length + Math.abs(lead))));
  return entry;
}

/** Leaves in each row the v of its reflector, from the diagonal on. */
function* reduce(A: Matrix): Task<Tridiagonal> {
  const { workspace, rows: size } = A;
  const diagonal = new Float64Array(size);
  const offDiagonal = new Float64Array(size);
  const products = Matrix.zeros(workspace, partsOfTriangle(size), size);
  // The last reflection is A += v wᵀ + w vᵀ, which is put off until the next sweep through A.
  const pending = Matrix.zeros(workspace, 2, size);

  for (let k = 0; k < size; k++) {
    const row = tailOf(A, k, k);
    const [lastV, lastW] = [tailOf(pending, 0, k), tailOf(pending, 1, k)];
    row.add(lastW, lastV.values[0]).add(lastV, lastW.values[0]);
    [diagonal[k]] = row.values;
    row.values[0] = 0;
    const v = tailOf(A, k, k + 1);
    offDiagonal[k] = toReflector(v);

    const [x, y] = [tailOf(pending, 0, k + 1), tailOf(pending, 1, k + 1)];
    const parts = partsOfTriangle(v.length);
    const operands = [
      A.addressOf(k + 1, k + 1),
      size,
      v.length,
      x.address,
      y.address,
      v.address,
    ] as const;
    workspace.runParts('reductionPass', parts, ...operands, products.address);
    y.copy(products.reshaped(1, v.length));
    for (let part = 1; part < parts; part++) y.add(products.row(part));
    y.combine(-1, y, y.dot(v) / 2, v);
    x.copy(v);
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
  const solver = new ShiftedSolver(tridiagonal);
  const nearby = CLUSTER_SHARE * Math.max(values[0], -values[values.length - 1]);
  for (let index = 0, cluster = 0; index < vectors.rows; index++) {
    while (values[cluster] - values[index] > nearby) cluster++;
    const vector = vectors.row(index).values;
    for (let k = 0; k < vector.length; k++) vector[k] = random.uniform() - 0.5;
    solver.setShift(values[index]);
    for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      solver.solve(vector);
      orthonormaliseRow(vectors.rowRange(cluster, index + 1), index - cluster);
    }
    yield;
  }
}

function* reflectBack(reflectors: Matrix, vectors: Matrix): Task<void> {
  const { workspace, rows: size } = reflectors;
  const parts = partsFor(BATCH * size * size, size);
  const work = Matrix.reserve(workspace, parts, workspace.kernels.reflectionWork(size));
  for (let first = 0; first < vectors.rows; first += BATCH) {
    const count = Math.min(BATCH, vectors.rows - first);
    workspace.runParts(
      'reflectionPass',
      parts,
      reflectors.address,
      size,
      vectors.addressOf(first),
      count,
      work.address,
    );
    yield;
  }
}
