import { addProduct, at, get, set, storePair } from './memory';

/** Copies up to four columns of B into `panel`, padded with zeros, so that they read in order. */
function packPanel(
  panel: usize,
  B: usize,
  innerStride: i32,
  columnStride: i32,
  inner: i32,
  columns: i32,
): void {
  for (let k = 0; k < inner; k++) {
    for (let column = 0; column < 4; column++) {
      const value = column < columns ? get(B, k * innerStride + column * columnStride) : 0;
      set(panel, 4 * k + column, value);
    }
  }
}

// @inline
function storeFour(row: usize, columns: i32, left: v128, right: v128): void {
  storePair(row, 0, columns, left);
  storePair(row, 2, columns, right);
}

/** Up to four columns of a product, in tiles of 4 × 4 held in registers. */
export function multiplyPanel(
  out: usize,
  outStride: i32,
  A: usize,
  aRowStride: i32,
  aInnerStride: i32,
  panel: usize,
  rows: i32,
  inner: i32,
  columns: i32,
): void {
  for (let row0 = 0; row0 < rows; row0 += 4) {
    // A tile that overhangs the last row computes that row again.
    const row1 = min(row0 + 1, rows - 1);
    const row2 = min(row0 + 2, rows - 1);
    const row3 = min(row0 + 3, rows - 1);
    const a0 = at(A, row0 * aRowStride);
    const a1 = at(A, row1 * aRowStride);
    const a2 = at(A, row2 * aRowStride);
    const a3 = at(A, row3 * aRowStride);
    let left0 = f64x2.splat(0);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    let right0 = left0;
    let right1 = left0;
    let right2 = left0;
    let right3 = left0;

    const end = at(panel, 4 * inner);
    const step = at(0, aInnerStride);
    for (let b = panel, offset: usize = 0; b < end; b += 32, offset += step) {
      const bLeft = v128.load(b);
      const bRight = v128.load(b, 16);
      let a = v128.load64_splat(a0 + offset);
      left0 = addProduct(left0, a, bLeft);
      right0 = addProduct(right0, a, bRight);
      a = v128.load64_splat(a1 + offset);
      left1 = addProduct(left1, a, bLeft);
      right1 = addProduct(right1, a, bRight);
      a = v128.load64_splat(a2 + offset);
      left2 = addProduct(left2, a, bLeft);
      right2 = addProduct(right2, a, bRight);
      a = v128.load64_splat(a3 + offset);
      left3 = addProduct(left3, a, bLeft);
      right3 = addProduct(right3, a, bRight);
    }

    storeFour(at(out, row0 * outStride), columns, left0, right0);
    storeFour(at(out, row1 * outStride), columns, left1, right1);
    storeFour(at(out, row2 * outStride), columns, left2, right2);
    storeFour(at(out, row3 * outStride), columns, left3, right3);
  }
}

/** The rows of A that one panel meets before the next is packed, so that they stay in cache. */
const CACHED_NUMBERS = 1 << 16;
const FEWEST_ROWS = 96;

/**
 * out = A B, which is rows × columns. Strides are in elements, so either operand can be read
 * transposed. `panel` is scratch, 4 × inner long.
 */
export function multiply(
  out: usize,
  outStride: i32,
  A: usize,
  aRowStride: i32,
  aInnerStride: i32,
  B: usize,
  bInnerStride: i32,
  bColumnStride: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  panel: usize,
): void {
  const band = max(FEWEST_ROWS, (CACHED_NUMBERS / max(1, inner)) & ~3);
  for (let row = 0; row < rows; row += band) {
    for (let column = 0; column < columns; column += 4) {
      const left = columns - column;
      packPanel(panel, at(B, column * bColumnStride), bInnerStride, bColumnStride, inner, left);
      multiplyPanel(
        at(out, row * outStride + column),
        outStride,
        at(A, row * aRowStride),
        aRowStride,
        aInnerStride,
        panel,
        min(band, rows - row),
        inner,
        left,
      );
    }
  }
}

/** Where a part starts, of `parts` that share out a length in whole fours. */
// @inline
export function startOf(part: i32, parts: i32, length: i32): i32 {
  return min(length, 4 * ((part * ((length + 3) >> 2)) / parts));
}

/** One of `parts` of `multiply`, cut along the longer side of the product. Each has its own panel. */
export function multiplyPass(
  part: i32,
  parts: i32,
  out: usize,
  outStride: i32,
  A: usize,
  aRowStride: i32,
  aInnerStride: i32,
  B: usize,
  bInnerStride: i32,
  bColumnStride: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  panels: usize,
): void {
  const isTall = rows >= columns;
  const first = startOf(part, parts, max(rows, columns));
  const count = startOf(part + 1, parts, max(rows, columns)) - first;
  multiply(
    at(out, isTall ? first * outStride : first),
    outStride,
    isTall ? at(A, first * aRowStride) : A,
    aRowStride,
    aInnerStride,
    isTall ? B : at(B, first * bColumnStride),
    bInnerStride,
    bColumnStride,
    isTall ? count : rows,
    inner,
    isTall ? columns : count,
    at(panels, 4 * inner * part),
  );
}

/** Packs every panel of Bᵀ, one after another, for a B that will meet many bands of rows. */
export function packPanels(panels: usize, B: usize, rows: i32, inner: i32): void {
  for (let row = 0; row < rows; row += 4) {
    packPanel(at(panels, row * inner), at(B, row * inner), 1, inner, inner, rows - row);
  }
}

/** out = Aᵀ, for A of rows × columns. */
export function transpose(out: usize, A: usize, rows: i32, columns: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      set(out, column * rows + row, get(A, row * columns + column));
    }
  }
}
