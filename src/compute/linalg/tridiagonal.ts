// Eigenvalues and eigenvectors of a symmetric tridiagonal matrix, each in O(n).
// Golub and Van Loan, Matrix Computations, sections 8.2 and 8.3.

export interface Tridiagonal {
  diagonal: Float64Array;
  /** Entry k couples k and k + 1. The last is zero. */
  offDiagonal: Float64Array;
}

/** Wilkinson's shift takes two or three sweeps an eigenvalue. Far more means the input is NaN. */
const MOST_SWEEPS_PER_VALUE = 30;

/** The size of rounding error in the matrix's entries. */
function resolutionOf({ diagonal, offDiagonal }: Tridiagonal): number {
  const largest = diagonal.reduce(
    (most, value, k) => Math.max(most, Math.abs(value), Math.abs(offDiagonal[k])),
    0,
  );
  return Number.EPSILON * (largest || 1);
}

/** All eigenvalues, largest first, by the implicit QR algorithm. */
export function tridiagonalEigenvalues(source: Tridiagonal): number[] {
  const matrix = structuredClone(source);
  const resolution = resolutionOf(matrix);
  const isCoupled = (k: number): boolean => Math.abs(matrix.offDiagonal[k]) > resolution;

  for (let last = matrix.diagonal.length - 1; last > 0; last--) {
    for (let sweeps = 0; sweeps < MOST_SWEEPS_PER_VALUE && isCoupled(last - 1); sweeps++) {
      let first = last - 1;
      while (first > 0 && isCoupled(first - 1)) first--;
      sweep(matrix, first, last);
    }
  }
  return [...matrix.diagonal.sort().reverse()];
}

/** One shifted QR step on rows `first` to `last`, chasing the bulge down with rotations. */
function sweep({ diagonal: d, offDiagonal: e }: Tridiagonal, first: number, last: number): void {
  const half = (d[last - 1] - d[last]) / 2;
  const root = Math.hypot(half, e[last - 1]);
  const shift = d[last] - e[last - 1] ** 2 / (half < 0 ? half - root : half + root);

  let lead = d[first] - shift;
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const radius = Math.sqrt(lead * lead + bulge * bulge);
    const cosine = radius === 0 ? 1 : lead / radius;
    const sine = radius === 0 ? 0 : -bulge / radius;
    if (k > first) e[k - 1] = radius;

    const gap = d[k] - d[k + 1];
    const moved = sine * (sine * gap + 2 * cosine * e[k]);
    d[k] -= moved;
    d[k + 1] += moved;
    e[k] = cosine * sine * gap + (cosine * cosine - sine * sine) * e[k];

    lead = e[k];
    bulge = -sine * e[k + 1];
    if (k + 1 < last) e[k + 1] *= cosine;
  }
}

/**
 * Overwrites x with (T − shift I)⁻¹ x, by elimination with row exchanges. At an eigenvalue this
 * magnifies that eigenvector enormously, which is how inverse iteration finds it.
 */
export function shiftedSolver(matrix: Tridiagonal): (shift: number, x: Float64Array) => void {
  const { diagonal: d, offDiagonal: e } = matrix;
  const size = d.length;
  const resolution = resolutionOf(matrix);
  // The three diagonals of the triangular factor.
  const [pivots, firsts, seconds] = [0, 1, 2].map(() => new Float64Array(size));

  return (shift, x) => {
    let pivot = d[0] - shift;
    let next = e[0];
    for (let k = 0; k < size; k++) {
      if (Math.abs(pivot) < resolution) pivot = resolution;
      const exchanges = Math.abs(e[k]) > Math.abs(pivot);
      pivots[k] = exchanges ? e[k] : pivot;
      if (k === size - 1) break;

      const below = d[k + 1] - shift;
      const multiplier = (exchanges ? pivot : e[k]) / pivots[k];
      firsts[k] = exchanges ? below : next;
      seconds[k] = exchanges ? e[k + 1] : 0;
      pivot = (exchanges ? next : below) - multiplier * firsts[k];
      next = (exchanges ? 0 : e[k + 1]) - multiplier * seconds[k];
      const kept = exchanges ? x[k + 1] : x[k];
      x[k + 1] = (exchanges ? x[k] : x[k + 1]) - multiplier * kept;
      x[k] = kept;
    }
    for (let k = size - 1, one = 0, two = 0; k >= 0; two = one, one = x[k--]) {
      x[k] = (x[k] - firsts[k] * one - seconds[k] * two) / pivots[k];
    }
  };
}
