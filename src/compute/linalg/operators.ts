import type { Factors } from './factors';
import { type Matrix, product } from './matrix';

/** A matrix known by its products with blocks of any width. Each product overwrites `out`. */
export interface LinearOperator {
  /** out = A X */
  multiply(X: Matrix, out: Matrix): void;
  /** out = Aᵀ X */
  multiplyTransposed(X: Matrix, out: Matrix): void;
}

/** U Vᵀ + A, without forming either. */
export function plusLowRank(A: LinearOperator, { workspace, U, V }: Factors): LinearOperator {
  return {
    multiply(X, out) {
      A.multiply(X, out);
      workspace.scope(() => out.add(product(U, product(V.transposed, X))));
    },
    multiplyTransposed(X, out) {
      A.multiplyTransposed(X, out);
      workspace.scope(() => out.add(product(V, product(U.transposed, X))));
    },
  };
}
