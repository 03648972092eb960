// The top singular triplets of a matrix that is known only by its products with thin blocks.
// Block Lanczos on AᵀA with thick restarts: grow a subspace by the residuals of its best vectors.
import type { Random } from '../../base/random';
import type { Task } from '../../base/task';
import type { Factors } from './factors';
import { Matrix, product } from './matrix';
import type { LinearOperator } from './operators';
import { balance, orthonormaliseRow } from './orthonormal';
import { smallEigen } from './small';

/**
 * Each residual, relative to its own eigenvalue. It is small enough that MMGN repeats its
 * authors' iteration counts, which they got from an exact SVD.
 */
const TOLERANCE = 1e-3;

/** Singular values in a tight cluster separate slowly, and any vectors of the cluster will do. */
const MOST_STEPS = 40;

/** An eigenvalue under this share of the largest is zero, and its residual is rounding error. */
const NEGLIGIBLE_SHARE = 1e-10;

/**
 * Overwrites `factors` with (P √S, Q √S), the best approximation of A of their width.
 * The search starts from the columns of `factors.V` that are not zero, and never does worse.
 * `random` supplies the rest.
 */
export function truncatedSvd(
  A: LinearOperator,
  factors: Factors,
  random: Random,
  tolerance = TOLERANCE,
): Task<void> {
  return factors.workspace.scopeTask(search(A, factors, random, tolerance));
}

function* search(
  A: LinearOperator,
  factors: Factors,
  random: Random,
  tolerance: number,
): Task<void> {
  const { workspace, width, U, V } = factors;
  const subspace = new Subspace(A, factors);
  const best = Matrix.zeros(workspace, width, V.rows);
  const directions = best.zerosLike().setTranspose(V);

  subspace.extend(directions);
  if (subspace.size < width) {
    const missing = directions.rowRange(subspace.size, width);
    missing.values.set(Float64Array.from({ length: missing.length }, random.normal));
    subspace.extend(missing);
  }

  for (let step = 1; ; step++) {
    yield;
    const eigenvalues = subspace.findBest(best, directions);
    const floor = NEGLIGIBLE_SHARE * eigenvalues[0];
    const hasConverged = eigenvalues.every(
      (value, index) => directions.row(index).norm() <= Math.max(floor, tolerance * value),
    );
    // A warm start always moves once, or an iteration built on this could stand still.
    if ((hasConverged && step > 1) || step === MOST_STEPS) break;
    subspace.extend(directions);
  }

  V.setTranspose(best);
  A.multiply(V, U);
  balance(factors);
}

/** An orthonormal basis, as rows, and the image of each row under AᵀA. */
class Subspace {
  size = 0;
  private readonly basis: Matrix;
  private readonly images: Matrix;

  constructor(
    private readonly A: LinearOperator,
    /** Scratch for the products. */
    private readonly block: Factors,
  ) {
    const capacity = Math.max(16, 4 * block.width);
    this.basis = Matrix.zeros(block.workspace, capacity, block.V.rows);
    this.images = this.basis.zerosLike();
  }

  /** Adds those rows of `directions` that are new to the subspace. */
  extend(directions: Matrix): void {
    const first = this.size;
    for (let index = 0; index < directions.rows; index++) {
      this.basis.row(this.size).copy(directions.row(index));
      if (orthonormaliseRow(this.basis, this.size)) this.size++;
    }
    if (this.size === first) return;

    const added = this.basis.rowRange(first, this.size);
    const right = this.block.V.reshaped(added.columns, added.rows).setTranspose(added);
    const left = this.block.U.reshaped(this.block.U.rows, added.rows);
    this.A.multiply(right, left);
    this.A.multiplyTransposed(left, right);
    this.images.rowRange(first, this.size).setTranspose(right);
  }

  /** Writes the best vectors in the subspace and their residuals, and returns their eigenvalues. */
  findBest(best: Matrix, residuals: Matrix): number[] {
    return best.workspace.scope(() => {
      const basis = this.basis.rowRange(0, this.size);
      const images = this.images.rowRange(0, this.size);
      const { values, vectors } = smallEigen(product(basis, images.transposed));

      best.setProduct(vectors.rowRange(0, best.rows), basis);
      residuals.setProduct(vectors.rowRange(0, best.rows), images);
      for (let index = 0; index < best.rows; index++) {
        residuals.row(index).add(best.row(index), -values[index]);
      }

      if (this.size + best.rows > this.basis.rows) {
        this.size = this.basis.rows / 2;
        const kept = vectors.rowRange(0, this.size);
        this.basis.rowRange(0, this.size).copy(product(kept, basis));
        this.images.rowRange(0, this.size).copy(product(kept, images));
      }
      return values.slice(0, best.rows);
    });
  }
}
