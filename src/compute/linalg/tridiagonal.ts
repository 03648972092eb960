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
 * Solves (T − shift I) y = x, by elimination with row exchanges. At an eigenvalue this magnifies
 * that eigenvector enormously, which is how inverse iteration finds it.
 */
export class ShiftedSolver {
  private readonly resolution: number;
  private readonly exchanges: Uint8Array;
  private readonly multipliers: Float64Array;
  /** The three diagonals of the triangular factor. The main one is inverted, as dividing is slow. */
  private readonly diagonals: Float64Array[];

  constructor(private readonly matrix: Tridiagonal) {
    const size = matrix.diagonal.length;
    this.resolution = resolutionOf(matrix);
    this.exchanges = new Uint8Array(size);
    this.multipliers = new Float64Array(size);
    this.diagonals = [0, 1, 2].map(() => new Float64Array(size));
  }

  setShift(shift: number): void {
    const { resolution, exchanges, multipliers } = this;
    const { diagonal: d, offDiagonal: e } = this.matrix;
    const [inverses, firsts, seconds] = this.diagonals;
    let pivot = d[0] - shift;
    let next = e[0];
    for (let k = 0; k < d.length; k++) {
      if (Math.abs(pivot) < resolution) pivot = resolution;
      const isExchanged = Math.abs(e[k]) > Math.abs(pivot);
      inverses[k] = 1 / (isExchanged ? e[k] : pivot);
      if (k === d.length - 1) break;

      const below = d[k + 1] - shift;
      exchanges[k] = Number(isExchanged);
      multipliers[k] = (isExchanged ? pivot : e[k]) * inverses[k];
      firsts[k] = isExchanged ? below : next;
      seconds[k] = isExchanged ? e[k + 1] : 0;
      pivot = (isExchanged ? next : below) - multipliers[k] * firsts[k];
      next = (isExchanged ? 0 : e[k + 1]) - multipliers[k] * seconds[k];
    }
  }

  /** Overwrites x with y. */
  solve(x: Float64Array): void {
    const { exchanges, multipliers } = this;
    const [inverses, firsts, seconds] = this.diagonals;
    for (let k = 0; k + 1 < x.length; k++) {
      const kept = x[k + exchanges[k]];
      x[k + 1] = x[k + 1 - exchanges[k]] - multipliers[k] * kept;
      x[k] = kept;
    }
    for (let k = x.length - 1, one = 0, two = 0; k >= 0; two = one, one = x[k--]) {
      x[k] = (x[k] - seconds[k] * two - firsts[k] * one) * inverses[k];
    }
  }
}
