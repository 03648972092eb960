// The cubic-time parts of the symmetric eigensolver. Each step of either needs a product with what
// the last step changed, so the change and the product share one sweep through memory.
import { addProduct, addTo, at, clear, get, set, sumLanes } from './memory';

/** Updates entry (i, j) of the upper triangle, and adds its part of the product. */
// @inline
function sweepEntry(row: usize, i: i32, j: i32, x: usize, y: usize, z: usize, out: usize): void {
  const entry = get(row, j) + get(x, i) * get(y, j) + get(y, i) * get(x, j);
  set(row, j, entry);
  addTo(out, i, entry * get(z, j));
  if (j > i) addTo(out, j, entry * get(z, i));
}

/** Rows i and i + 1, from column i + 2 on, in whole pairs. */
// @inline
function sweepTwoRows(
  upper: usize,
  lower: usize,
  i: i32,
  size: i32,
  x: usize,
  y: usize,
  z: usize,
  out: usize,
): void {
  const xUpper = v128.load64_splat(at(x, i));
  const xLower = v128.load64_splat(at(x, i + 1));
  const yUpper = v128.load64_splat(at(y, i));
  const yLower = v128.load64_splat(at(y, i + 1));
  const zUpper = v128.load64_splat(at(z, i));
  const zLower = v128.load64_splat(at(z, i + 1));
  let sumUpper = f64x2.splat(0);
  let sumLower = sumUpper;
  for (let j = at(0, i + 2), end = at(0, size - 1); j < end; j += 16) {
    const xs = v128.load(x + j);
    const ys = v128.load(y + j);
    const above = addProduct(addProduct(v128.load(upper + j), xUpper, ys), yUpper, xs);
    const below = addProduct(addProduct(v128.load(lower + j), xLower, ys), yLower, xs);
    v128.store(upper + j, above);
    v128.store(lower + j, below);
    const zs = v128.load(z + j);
    sumUpper = addProduct(sumUpper, above, zs);
    sumLower = addProduct(sumLower, below, zs);
    v128.store(out + j, addProduct(addProduct(v128.load(out + j), above, zUpper), below, zLower));
  }
  addTo(out, i, sumLanes(sumUpper));
  addTo(out, i + 1, sumLanes(sumLower));
}

/** Where a part starts, of those that share out a triangle's area. It is an even row. */
function firstRowOf(part: i32, parts: i32, size: i32): i32 {
  if (part === parts) return size;
  return (((size as f64) * (1 - sqrt(1 - (part as f64) / (parts as f64)))) as i32) & ~1;
}

/**
 * A += x yᵀ + y xᵀ, and then this part's share of A z into its own row of `products`. A is `size`
 * square, and only its upper triangle is used. The rows of both are `stride` long.
 */
export function reductionPass(
  part: i32,
  parts: i32,
  A: usize,
  stride: i32,
  size: i32,
  x: usize,
  y: usize,
  z: usize,
  products: usize,
): void {
  const out = at(products, part * stride);
  clear(out, size);
  for (
    let i = firstRowOf(part, parts, size), end = firstRowOf(part + 1, parts, size);
    i < end;
    i += 2
  ) {
    const upper = at(A, i * stride);
    const lower = at(upper, stride);
    sweepEntry(upper, i, i, x, y, z, out);
    if (i + 1 === size) return;
    sweepEntry(upper, i, i + 1, x, y, z, out);
    sweepEntry(lower, i + 1, i + 1, x, y, z, out);
    sweepTwoRows(upper, lower, i, size, x, y, z, out);
    if (!(size & 1)) continue;
    sweepEntry(upper, i, size - 1, x, y, z, out);
    sweepEntry(lower, i + 1, size - 1, x, y, z, out);
  }
}

/** Vectors are reflected this many at a time, as the columns of a panel. */
const PANEL = 8;

/** Applies I − v vᵀ for each row v of the reflectors, last first. Each is zero up to the diagonal. */
function reflectPanel(reflectors: usize, size: i32, panel: usize): void {
  let dots0 = f64x2.splat(0);
  let dots1 = dots0;
  let dots2 = dots0;
  let dots3 = dots0;
  for (let k = size - 1; k >= 0; k--) {
    const v = at(reflectors, k * size);
    const next = at(reflectors, max(0, k - 1) * size);
    let next0 = f64x2.splat(0);
    let next1 = next0;
    let next2 = next0;
    let next3 = next0;
    for (let i = at(0, k), end = at(0, size); i < end; i += 8) {
      const row = panel + (PANEL as usize) * i;
      const step = f64x2.neg(v128.load64_splat(v + i));
      const weight = v128.load64_splat(next + i);
      let pair = addProduct(v128.load(row, 0), step, dots0);
      v128.store(row, pair, 0);
      next0 = addProduct(next0, weight, pair);
      pair = addProduct(v128.load(row, 16), step, dots1);
      v128.store(row, pair, 16);
      next1 = addProduct(next1, weight, pair);
      pair = addProduct(v128.load(row, 32), step, dots2);
      v128.store(row, pair, 32);
      next2 = addProduct(next2, weight, pair);
      pair = addProduct(v128.load(row, 48), step, dots3);
      v128.store(row, pair, 48);
      next3 = addProduct(next3, weight, pair);
    }
    dots0 = next0;
    dots1 = next1;
    dots2 = next2;
    dots3 = next3;
  }
}

export function reflectionWork(size: i32): i32 {
  return PANEL * size;
}

/** Reflects this part's share of the `count` rows of `vectors`, in place. */
export function reflectionPass(
  part: i32,
  parts: i32,
  reflectors: usize,
  size: i32,
  vectors: usize,
  count: i32,
  work: usize,
): void {
  const panel = at(work, part * reflectionWork(size));
  for (let first = part * PANEL; first < count; first += parts * PANEL) {
    const width = min(PANEL, count - first);
    clear(panel, PANEL * size);
    for (let column = 0; column < width; column++) {
      for (let i = 0; i < size; i++) {
        set(panel, PANEL * i + column, get(vectors, (first + column) * size + i));
      }
    }
    reflectPanel(reflectors, size, panel);
    for (let column = 0; column < width; column++) {
      for (let i = 0; i < size; i++) {
        set(vectors, (first + column) * size + i, get(panel, PANEL * i + column));
      }
    }
  }
}
