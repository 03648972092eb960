import type { Random } from '../../base/random';
import type { Task } from '../../base/task';
import { Factors, type Shape } from '../../compute/linalg/factors';
import { Matrix, product } from '../../compute/linalg/matrix';
import { symmetricEigen } from '../../compute/linalg/symmetric-eigen';
import type { Workspace } from '../../compute/wasm/workspace';

/** Going through the Gram matrix halves the digits, so a smaller share of the largest is noise. */
const NEGLIGIBLE_SHARE = 1e-7;

/** Rows of a large product to compute between ticks. */
const BAND_ROWS = 96;

/** The nearest values that sum to at most `radius`, without the zeros. Both are largest first. */
export function shrinkToSum(values: number[], radius: number): number[] {
  let sum = 0;
  let cut = 0;
  for (const [index, value] of values.entries()) {
    sum += value;
    cut = Math.max(cut, (sum - radius) / (index + 1));
  }
  return values.map((value) => value - cut).filter((value) => value > 0);
}

/** out = A Bᵀ */
function* multiplyInBands(out: Matrix, A: Matrix, B: Matrix): Task<void> {
  for (let first = 0; first < A.rows; first += BAND_ROWS) {
    const end = Math.min(A.rows, first + BAND_ROWS);
    out.rowRange(first, end).setProduct(A.rowRange(first, end), B.transposed);
    yield;
  }
}

/** The upper triangle of A Aᵀ, in a new matrix. */
function* upperGram(A: Matrix): Task<Matrix> {
  const gram = Matrix.zeros(A.workspace, A.rows, A.rows);
  for (let first = 0; first < A.rows; first += BAND_ROWS) {
    const end = Math.min(A.rows, first + BAND_ROWS);
    A.workspace.scope(() => {
      const band = product(A.rowRange(first, end), A.rowRange(first, A.rows).transposed);
      gram.rowRange(first, end).copyColumns(band, band.columns, first);
    });
    yield;
  }
  return gram;
}

/** The matrices whose singular values sum to at most a radius. */
export class NuclearBall {
  /** The last projection, with its largest singular values first. */
  factors: Factors;
  private readonly storage: Factors;

  constructor(
    private readonly workspace: Workspace,
    shape: Shape,
    private readonly radius: number,
    private readonly random: Random,
  ) {
    this.storage = Factors.allocate(workspace, shape, Math.min(shape.rows, shape.columns));
    this.factors = this.factorsOfWidth(1);
  }

  /** Moves a dense matrix to the nearest point of the ball. */
  project(Z: Matrix): Task<void> {
    return this.workspace.scopeTask(this.shrinkSingularValues(Z));
  }

  private factorsOfWidth(width: number): Factors {
    return new Factors(this.storage.reshaped(this.storage.rows, width), this.storage.U.rows);
  }

  /** The singular vectors of the short side are the eigenvectors of the smaller Gram matrix. */
  private *shrinkSingularValues(Z: Matrix): Task<void> {
    const flipped = Matrix.reserve(this.workspace, Z.columns, Z.rows).setTranspose(Z);
    const isWide = Z.rows <= Z.columns;
    const [wide, tall] = isWide ? [Z, flipped] : [flipped, Z];

    const eigen = yield* symmetricEigen(yield* upperGram(wide));
    const all = eigen.values.map((square) => Math.sqrt(Math.max(0, square)));
    const values = all.filter((value) => value > NEGLIGIBLE_SHARE * all[0]);
    const shrunk = shrinkToSum(values, this.radius);

    this.factors = this.factorsOfWidth(Math.max(1, shrunk.length)).fill(0);
    const { U, V } = this.factors;
    if (shrunk.length > 0) {
      const [short, long] = isWide ? [U, V] : [V, U];
      const kept = yield* eigen.vectors(shrunk.length, this.random);
      short.setTranspose(kept);
      yield* multiplyInBands(long, tall, kept);
      long.scaleColumns(shrunk.map((value, index) => value / values[index]));
    }
    yield* multiplyInBands(Z, U, V);
  }
}
