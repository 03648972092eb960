import type { Factors } from './factors';
import { type Matrix, product, transposeOf } from './matrix';
import { smallSvd } from './small';

/** What is left of a vector under this share of its length is rounding error, not a direction. */
const DEPENDENT_SHARE = 1e-10;

/**
 * Makes row `index` of `basis` a unit vector orthogonal to the rows above it, which must be
 * orthonormal or zero. If it lies in their span, it is zeroed and the result is false.
 */
export function orthonormaliseRow(basis: Matrix, index: number): boolean {
  const vector = basis.row(index);
  const original = vector.norm();
  // One sweep of Gram-Schmidt loses orthogonality on nearly dependent rows; two do not.
  for (let sweep = 0; sweep < 2; sweep++) {
    for (let above = 0; above < index; above++) {
      const unit = basis.row(above);
      vector.add(unit, -vector.dot(unit));
    }
  }
  const remaining = vector.norm();
  const isIndependent = remaining > DEPENDENT_SHARE * original;
  vector.scale(isIndependent ? 1 / remaining : 0);
  return isIndependent;
}

/** A = Q R, where each column of Q is a unit vector orthogonal to the rest, or zero. */
function thinQr(A: Matrix): { Q: Matrix; R: Matrix } {
  const basis = transposeOf(A);
  for (let index = 0; index < basis.rows; index++) orthonormaliseRow(basis, index);
  return { Q: transposeOf(basis), R: product(basis, A) };
}

/**
 * Overwrites U and V with the singular vectors of U Vᵀ, and returns its singular values,
 * largest first. It costs two thin QRs and an SVD the size of the width.
 */
export function toSingularVectors(factors: Factors): number[] {
  return factors.workspace.scope(() => {
    const ofU = thinQr(factors.U);
    const ofV = thinQr(factors.V);
    const core = smallSvd(product(ofU.R, ofV.R.transposed));
    factors.U.setProduct(ofU.Q, core.left);
    factors.V.setProduct(ofV.Q, core.right);
    return core.values;
  });
}

/** Rewrites U Vᵀ as (P √S)(Q √S)ᵀ: the same matrix, with the least ‖U‖² + ‖V‖². */
export function balance(factors: Factors): Factors {
  return factors.scaleColumns(toSingularVectors(factors).map(Math.sqrt));
}

/** The best approximation of U Vᵀ of a lower rank, in new, balanced factors. */
export function truncate(factors: Factors, rank: number): Factors {
  return balance(factors.clone()).withWidth(rank);
}
