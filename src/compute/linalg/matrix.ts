import { partsFor } from '../chunks';
import type { Address } from '../wasm/exports';
import type { Workspace } from '../wasm/workspace';

const FLOAT_BYTES = Float64Array.BYTES_PER_ELEMENT;

/**
 * A row-major float64 matrix in a workspace. The arithmetic treats it as one long vector,
 * and methods that return `this` overwrite it.
 */
export class Matrix {
  constructor(
    readonly workspace: Workspace,
    readonly address: Address,
    readonly rows: number,
    readonly columns: number,
  ) {}

  /** A matrix with arbitrary contents, for a caller that will overwrite all of it. */
  static reserve(workspace: Workspace, rows: number, columns: number): Matrix {
    return new Matrix(workspace, workspace.allocate(rows * columns * FLOAT_BYTES), rows, columns);
  }

  static zeros(workspace: Workspace, rows: number, columns: number): Matrix {
    return Matrix.reserve(workspace, rows, columns).fill(0);
  }

  static from(
    workspace: Workspace,
    rows: number,
    columns: number,
    values: ArrayLike<number>,
  ): Matrix {
    const matrix = Matrix.reserve(workspace, rows, columns);
    matrix.values.set(values);
    return matrix;
  }

  get length(): number {
    return this.rows * this.columns;
  }

  /** A view of the elements, valid only until the workspace's next allocation. */
  get values(): Float64Array {
    return new Float64Array(this.workspace.buffer, this.address, this.length);
  }

  addressOf(row: number, column = 0): Address {
    return this.address + (row * this.columns + column) * FLOAT_BYTES;
  }

  /** Rows `first` up to `end`, sharing this matrix's memory. */
  rowRange(first: number, end: number): Matrix {
    return new Matrix(this.workspace, this.addressOf(first), end - first, this.columns);
  }

  row(index: number): Matrix {
    return this.rowRange(index, index + 1);
  }

  /** The start of the same memory, under another shape that is no larger. */
  reshaped(rows: number, columns: number): Matrix {
    return new Matrix(this.workspace, this.address, rows, columns);
  }

  /** A new matrix of zeros with this shape. */
  zerosLike(): Matrix {
    return Matrix.zeros(this.workspace, this.rows, this.columns);
  }

  clone(): Matrix {
    return Matrix.reserve(this.workspace, this.rows, this.columns).copy(this);
  }

  fill(value: number): this {
    this.values.fill(value);
    return this;
  }

  copy(source: Matrix): this {
    this.values.set(source.values);
    return this;
  }

  /** this = a x + b y */
  combine(a: number, x: Matrix, b: number, y: Matrix): this {
    this.workspace.kernels.combine(this.address, a, x.address, b, y.address, this.length);
    return this;
  }

  /** this += scale × x */
  add(x: Matrix, scale = 1): this {
    return this.combine(1, this, scale, x);
  }

  /** this = scale × x */
  setScaled(scale: number, x: Matrix): this {
    return this.combine(scale, x, 0, x);
  }

  scale(factor: number): this {
    return this.setScaled(factor, this);
  }

  multiplyElements(x: Matrix): this {
    this.workspace.kernels.multiplyElements(this.address, x.address, this.length);
    return this;
  }

  dot(other: Matrix): number {
    return this.workspace.kernels.dot(this.address, other.address, this.length);
  }

  /** The Frobenius norm. */
  norm(): number {
    return Math.sqrt(this.dot(this));
  }

  largestMagnitude(): number {
    return this.workspace.kernels.largestMagnitude(this.address, this.length);
  }

  /** Multiplies each column by its own factor. */
  scaleColumns(factors: ArrayLike<number>): this {
    this.workspace.scope(() => {
      const scales = Matrix.from(this.workspace, 1, this.columns, factors);
      for (let row = 0; row < this.rows; row++) {
        this.workspace.kernels.multiplyElements(this.addressOf(row), scales.address, this.columns);
      }
    });
    return this;
  }

  /** Copies the first `count` columns of `source` into this matrix, from column `to` on. */
  copyColumns(source: Matrix, count: number, to = 0): this {
    const target = this.values;
    const origin = source.values;
    for (let row = 0; row < this.rows; row++) {
      for (let column = 0; column < count; column++) {
        target[row * this.columns + to + column] = origin[row * source.columns + column];
      }
    }
    return this;
  }

  /** this = Aᵀ, for an A elsewhere in memory. */
  setTranspose(A: Matrix): this {
    this.workspace.kernels.transpose(this.address, A.address, A.rows, A.columns);
    return this;
  }

  /** this = A B, for A and B elsewhere in memory. Either can be marked `transposed`. */
  setProduct(left: Matrix | Transposed, right: Matrix | Transposed): this {
    const A = stridesOf(left);
    const B = stridesOf(right);
    const parts = partsFor(A.rows * A.columns * B.columns, Math.max(A.rows, B.columns));
    this.workspace.scope(() => {
      const panels = Matrix.reserve(this.workspace, parts * A.columns, 4);
      this.workspace.runParts(
        'multiplyPass',
        parts,
        this.address,
        B.columns,
        A.address,
        A.rowStride,
        A.columnStride,
        B.address,
        B.rowStride,
        B.columnStride,
        A.rows,
        A.columns,
        B.columns,
        panels.address,
      );
    });
    return this;
  }

  /** This matrix as a transposed operand of a product. Nothing is copied. */
  get transposed(): Transposed {
    return { transposeOf: this };
  }
}

interface Transposed {
  transposeOf: Matrix;
}

interface Strided {
  address: Address;
  rows: number;
  columns: number;
  rowStride: number;
  columnStride: number;
}

function stridesOf(operand: Matrix | Transposed): Strided {
  if (operand instanceof Matrix) {
    const { address, rows, columns } = operand;
    return { address, rows, columns, rowStride: columns, columnStride: 1 };
  }
  const { address, rows, columns } = operand.transposeOf;
  return { address, rows: columns, columns: rows, rowStride: 1, columnStride: columns };
}

/** A B, in a new matrix. */
export function product(left: Matrix | Transposed, right: Matrix | Transposed): Matrix {
  const { workspace } = left instanceof Matrix ? left : left.transposeOf;
  const out = Matrix.reserve(workspace, stridesOf(left).rows, stridesOf(right).columns);
  return out.setProduct(left, right);
}

/** Aᵀ, in a new matrix. */
export function transposeOf(A: Matrix): Matrix {
  return Matrix.reserve(A.workspace, A.columns, A.rows).setTranspose(A);
}
