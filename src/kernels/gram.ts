// The two passes that make the columns of a float32 matrix X orthonormal. X has a row for each row
// of the cells, which is divided by the root of their count. The arithmetic is in float64.
import { Chunk } from './chunk';
import { multiply } from './dense';
import { at } from './memory';
import { bytesOf } from './singles';
import { combine } from './vectors';

const BATCH = 64;

/** How many numbers of work each chunk needs: a batch of rows, a product and a panel. */
export function gramWork(width: i32): i32 {
  return BATCH * width + max(BATCH, width) * (width + 4);
}

function widen(chunk: Chunk, X: usize, width: i32, first: i32, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const scale = f64x2.splat(1 / sqrt(max(1, chunk.cellCount(first + row)) as f64));
    const source = X + ((first + row) as usize) * bytesOf(width);
    for (let k = 0; k < width; k += 2) {
      const pair = f64x2.promote_low_f32x4(v128.load64_zero(source + bytesOf(k)));
      v128.store(at(out, row * width + k), f64x2.mul(scale, pair));
    }
  }
}

/** The chunk's share of Xᵀ X. */
export function gramPass(
  chunk: Chunk,
  X: usize,
  width: i32,
  work: usize,
  accumulators: usize,
): void {
  const sums = chunk.startSums(accumulators, width * width);
  const batch = at(work, chunk.index * gramWork(width));
  const product = at(batch, BATCH * width);
  const panel = at(product, max(BATCH, width) * width);
  for (let first = chunk.firstRow; first < chunk.endRow; first += BATCH) {
    const count = min(BATCH, chunk.endRow - first);
    widen(chunk, X, width, first, count, batch);
    multiply(product, width, batch, 1, width, batch, width, 1, width, count, width, panel);
    combine(sums, 1, sums, 1, product, width * width);
  }
}

/** X = X Tᵀ, for a square T. */
export function turnPass(chunk: Chunk, X: usize, width: i32, work: usize, T: usize): void {
  const batch = at(work, chunk.index * gramWork(width));
  const product = at(batch, BATCH * width);
  const panel = at(product, max(BATCH, width) * width);
  for (let first = chunk.firstRow; first < chunk.endRow; first += BATCH) {
    const count = min(BATCH, chunk.endRow - first);
    widen(chunk, X, width, first, count, batch);
    multiply(product, width, batch, width, 1, T, 1, width, count, width, width, panel);
    const target = X + (first as usize) * bytesOf(width);
    for (let k = 0; k < count * width; k += 2) {
      v128.store64_lane(target + bytesOf(k), f32x4.demote_f64x2_zero(v128.load(at(product, k))), 0);
    }
  }
}
