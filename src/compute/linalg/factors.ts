import type { Workspace } from '../wasm/workspace';
import { Matrix, product } from './matrix';

export interface Shape {
  rows: number;
  columns: number;
}

/** U belongs to the rows, and V to the columns. */
export const SIDES = ['U', 'V'] as const;
export type Side = (typeof SIDES)[number];

export function otherSide(side: Side): Side {
  return side === 'U' ? 'V' : 'U';
}

/** The matrix U Vᵀ as plain data. U is rows × rank and V is columns × rank, both row-major. */
export interface LowRank extends Shape {
  rank: number;
  U: Float64Array;
  V: Float64Array;
}

/** Entry (row, column) of U Vᵀ. */
export function entryOf({ rank, U, V }: LowRank, row: number, column: number): number {
  let sum = 0;
  for (let k = 0; k < rank; k++) sum += U[row * rank + k] * V[column * rank + k];
  return sum;
}

/** The mean of the rows of a row-major array. */
export function averageRow(vectors: Float64Array, width: number): Float64Array {
  const sums = new Float64Array(width);
  for (let first = 0; first < vectors.length; first += width) {
    for (let k = 0; k < width; k++) sums[k] += vectors[first + k];
  }
  return sums.map((sum) => (sum * width) / vectors.length);
}

export function pickRows(vectors: Float64Array, width: number, rows: number[]): Float64Array {
  const picked = new Float64Array(rows.length * width);
  rows.forEach((row, to) =>
    picked.set(vectors.subarray(row * width, (row + 1) * width), to * width),
  );
  return picked;
}

/** Some rows of U Vᵀ, in the given order. */
export function selectRows(source: LowRank, rows: number[]): LowRank {
  return { ...source, rows: rows.length, U: pickRows(source.U, source.rank, rows) };
}

/** Some columns of U Vᵀ, in the given order. */
export function selectColumns(source: LowRank, columns: number[]): LowRank {
  return { ...source, columns: columns.length, V: pickRows(source.V, source.rank, columns) };
}

/** (U Vᵀ + V Uᵀ) / 2, for a square matrix. */
export function symmetrised(source: LowRank): LowRank {
  const { rank } = source;
  const [U, V] = SIDES.map((side) => {
    const halves = [source[side], source[otherSide(side)]];
    return new Float64Array(2 * source[side].length).map((_, at) => {
      const [row, k] = [Math.floor(at / (2 * rank)), at % (2 * rank)];
      return Math.SQRT1_2 * halves[Number(k >= rank)][row * rank + (k % rank)];
    });
  });
  return { ...source, rank: 2 * rank, U, V };
}

/** U stacked on V in a workspace, so that an optimiser can treat the pair as one vector. */
export class Factors extends Matrix {
  readonly U: Matrix;
  readonly V: Matrix;

  /** Reads a stack whose first `rowsOfU` rows are U. */
  constructor(stack: Matrix, rowsOfU: number) {
    super(stack.workspace, stack.address, stack.rows, stack.columns);
    this.U = stack.rowRange(0, rowsOfU);
    this.V = stack.rowRange(rowsOfU, stack.rows);
  }

  static allocate(workspace: Workspace, shape: Shape, width: number): Factors {
    return new Factors(Matrix.zeros(workspace, shape.rows + shape.columns, width), shape.rows);
  }

  static copyIn(workspace: Workspace, source: LowRank): Factors {
    const factors = Factors.allocate(workspace, source, source.rank);
    factors.U.values.set(source.U);
    factors.V.values.set(source.V);
    return factors;
  }

  get width(): number {
    return this.columns;
  }

  /** The shape of U Vᵀ. */
  get shape(): Shape {
    return { rows: this.U.rows, columns: this.V.rows };
  }

  override zerosLike(): Factors {
    return new Factors(super.zerosLike(), this.U.rows);
  }

  override clone(): Factors {
    return new Factors(super.clone(), this.U.rows);
  }

  /** New factors of another width: the first columns of these, then zeros. */
  withWidth(width: number): Factors {
    const resized = Factors.allocate(this.workspace, this.shape, width);
    return resized.copyColumns(this, Math.min(width, this.width));
  }

  /** [U, U′] and [V, V′] side by side in new factors, whose product is the sum of the two. */
  plus(other: Factors): Factors {
    const joined = this.withWidth(this.width + other.width);
    return joined.copyColumns(other, other.width, this.width);
  }

  copyOut(): LowRank {
    return { ...this.shape, rank: this.width, U: this.U.values.slice(), V: this.V.values.slice() };
  }
}

/** ⟨A, B⟩ for two matrices given by their factors, without forming either. */
export function innerProduct(A: Factors, B: Factors): number {
  return A.workspace.scope(() => product(A.U.transposed, B.U).dot(product(A.V.transposed, B.V)));
}

/** ‖U Vᵀ‖²F */
export function squaredNorm(factors: Factors): number {
  return innerProduct(factors, factors);
}
