// Factorisations of matrices the size of the rank, where clarity matters more than speed.
import {
  EigenvalueDecomposition,
  Matrix as SmallMatrix,
  SingularValueDecomposition,
} from 'ml-matrix';
import { Matrix } from './matrix';

export function copyOut(A: Matrix): SmallMatrix {
  return SmallMatrix.from1DArray(A.rows, A.columns, A.values);
}

/** The eigenvalues of a symmetric matrix, largest first, and its eigenvectors as rows. */
export function smallEigen(A: Matrix): { values: number[]; vectors: Matrix } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(copyOut(A), {
    assumeSymmetric: true,
  });
  const vectors = eigenvectorMatrix.transpose().flipColumns().to1DArray();
  return {
    values: realEigenvalues.toReversed(),
    vectors: Matrix.from(A.workspace, A.rows, A.rows, vectors),
  };
}

/** A = left × diag(values) × rightᵀ for a square A, largest value first. */
export function smallSvd(A: Matrix): { left: Matrix; values: number[]; right: Matrix } {
  const svd = new SingularValueDecomposition(copyOut(A));
  return {
    left: Matrix.from(A.workspace, A.rows, A.rows, svd.leftSingularVectors.to1DArray()),
    values: svd.diagonal,
    right: Matrix.from(A.workspace, A.rows, A.rows, svd.rightSingularVectors.to1DArray()),
  };
}
