// The loops over a run of one row's cells from which Bayes's passes are made. Each takes four cells
// at a time, and costs a few multiplications for each coordinate.
//
// `offsets` holds, for each cell, where its column's vector starts in a matrix of the other side.
// It and the arrays of one value per cell are `span` bytes long, in whole fours, and every vector
// is `width` bytes long.
import { getInt } from './memory';
import { addAt, bytesOf, FOUR, plusProduct, squared, sumsOf, wholeFours } from './singles';

/** Cells go in batches whose columns stay in the first-level cache between their uses. */
export const BATCH = 64;

/** Lists the offsets, and returns their span. Padding repeats the last cell, and must weigh zero. */
export function listOffsets(columns: usize, count: i32, width: usize, offsets: usize): usize {
  for (let cell = 0; cell < count; cell += 4) {
    const four =
      cell + 4 <= count
        ? v128.load(columns + bytesOf(cell))
        : i32x4(
            getInt(columns, cell),
            getInt(columns, min(cell + 1, count - 1)),
            getInt(columns, min(cell + 2, count - 1)),
            getInt(columns, count - 1),
          );
    v128.store(offsets + bytesOf(cell), i32x4.mul(four, i32x4.splat(width as i32)));
  }
  return bytesOf(wholeFours(count));
}

// @inline
function offsetOf(offsets: usize, lane: i32): usize {
  return getInt(offsets, lane) as usize;
}

const CACHE_LINE: usize = 64;

/** Whether a matrix is past a usual second-level cache, and so worth `prefetch`. */
// @inline
export function isFar(rows: i32, width: usize): bool {
  return (rows as usize) * width > 1 << 20;
}

/**
 * Starts fetching the cells' vectors all at once, which the longer loops would wait for in turn.
 * WebAssembly has no prefetch, so it reads a word of each cache line, and leaves them in `sink`.
 */
export function prefetch(
  offsets: usize,
  span: usize,
  width: usize,
  matrix: usize,
  sink: usize,
): void {
  let words = 0;
  for (let line: usize = 0; line < width; line += CACHE_LINE) {
    for (let cells: usize = 0; cells < span; cells += FOUR) {
      words ^= load<i32>(matrix + line + offsetOf(offsets + cells, 0));
      words ^= load<i32>(matrix + line + offsetOf(offsets + cells, 1));
      words ^= load<i32>(matrix + line + offsetOf(offsets + cells, 2));
      words ^= load<i32>(matrix + line + offsetOf(offsets + cells, 3));
    }
  }
  store<i32>(sink, words);
}

/** w₀ a + w₁ b + w₂ c + w₃ d */
// @inline
function blend(w0: v128, a: v128, w1: v128, b: v128, w2: v128, c: v128, w3: v128, d: v128): v128 {
  return f32x4.add(plusProduct(f32x4.mul(w0, a), w1, b), plusProduct(f32x4.mul(w2, c), w3, d));
}

/** sum + s z² + (x² + s) t, for coordinates of means x and z, and variances s and t. */
// @inline
function plusVariance(sum: v128, s: v128, secondMoment: v128, z: v128, t: v128): v128 {
  return f32x4.add(sum, plusProduct(f32x4.mul(s, squared(z)), secondMoment, t));
}

/** The mean and the variance of each cell's θ. */
export function thetaMoments(
  offsets: usize,
  span: usize,
  width: usize,
  ownMean: usize,
  ownVariance: usize,
  otherMeans: usize,
  otherVariances: usize,
  means: usize,
  variances: usize,
): void {
  for (let cells: usize = 0; cells < span; cells += FOUR) {
    const a = offsetOf(offsets + cells, 0);
    const b = offsetOf(offsets + cells, 1);
    const c = offsetOf(offsets + cells, 2);
    const d = offsetOf(offsets + cells, 3);
    let meanA = f32x4.splat(0);
    let meanB = meanA;
    let meanC = meanA;
    let meanD = meanA;
    let varianceA = meanA;
    let varianceB = meanA;
    let varianceC = meanA;
    let varianceD = meanA;
    for (let k: usize = 0; k < width; k += FOUR) {
      const x = v128.load(ownMean + k);
      const s = v128.load(ownVariance + k);
      const second = plusProduct(s, x, x);
      let z = v128.load(otherMeans + k + a);
      meanA = plusProduct(meanA, x, z);
      varianceA = plusVariance(varianceA, s, second, z, v128.load(otherVariances + k + a));
      z = v128.load(otherMeans + k + b);
      meanB = plusProduct(meanB, x, z);
      varianceB = plusVariance(varianceB, s, second, z, v128.load(otherVariances + k + b));
      z = v128.load(otherMeans + k + c);
      meanC = plusProduct(meanC, x, z);
      varianceC = plusVariance(varianceC, s, second, z, v128.load(otherVariances + k + c));
      z = v128.load(otherMeans + k + d);
      meanD = plusProduct(meanD, x, z);
      varianceD = plusVariance(varianceD, s, second, z, v128.load(otherVariances + k + d));
    }
    v128.store(means + cells, sumsOf(meanA, meanB, meanC, meanD));
    v128.store(variances + cells, sumsOf(varianceA, varianceB, varianceC, varianceD));
  }
}

/** Adds Σ g z, Σ w z² and Σ w t to the three vectors of `sums`, for slopes g and curvatures w. */
export function gatherDerivatives(
  offsets: usize,
  span: usize,
  width: usize,
  otherMeans: usize,
  otherVariances: usize,
  slopes: usize,
  curvatures: usize,
  sums: usize,
): void {
  for (let cells: usize = 0; cells < span; cells += FOUR) {
    const a = offsetOf(offsets + cells, 0);
    const b = offsetOf(offsets + cells, 1);
    const c = offsetOf(offsets + cells, 2);
    const d = offsetOf(offsets + cells, 3);
    const g0 = v128.load32_splat(slopes + cells, 0);
    const g1 = v128.load32_splat(slopes + cells, 4);
    const g2 = v128.load32_splat(slopes + cells, 8);
    const g3 = v128.load32_splat(slopes + cells, 12);
    const w0 = v128.load32_splat(curvatures + cells, 0);
    const w1 = v128.load32_splat(curvatures + cells, 4);
    const w2 = v128.load32_splat(curvatures + cells, 8);
    const w3 = v128.load32_splat(curvatures + cells, 12);
    for (let k: usize = 0; k < width; k += FOUR) {
      const zA = v128.load(otherMeans + k + a);
      const zB = v128.load(otherMeans + k + b);
      const zC = v128.load(otherMeans + k + c);
      const zD = v128.load(otherMeans + k + d);
      addAt(sums + k, blend(g0, zA, g1, zB, g2, zC, g3, zD));
      addAt(
        sums + width + k,
        blend(w0, squared(zA), w1, squared(zB), w2, squared(zC), w3, squared(zD)),
      );
      const tA = v128.load(otherVariances + k + a);
      const tB = v128.load(otherVariances + k + b);
      const tC = v128.load(otherVariances + k + c);
      const tD = v128.load(otherVariances + k + d);
      addAt(sums + 2 * width + k, blend(w0, tA, w1, tB, w2, tC, w3, tD));
    }
  }
}

/** values = weights × (own · z) */
export function weightedDots(
  offsets: usize,
  span: usize,
  width: usize,
  own: usize,
  others: usize,
  weights: usize,
  values: usize,
): void {
  for (let cells: usize = 0; cells < span; cells += FOUR) {
    const a = others + offsetOf(offsets + cells, 0);
    const b = others + offsetOf(offsets + cells, 1);
    const c = others + offsetOf(offsets + cells, 2);
    const d = others + offsetOf(offsets + cells, 3);
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let k: usize = 0; k < width; k += FOUR) {
      const x = v128.load(own + k);
      sumA = plusProduct(sumA, x, v128.load(a + k));
      sumB = plusProduct(sumB, x, v128.load(b + k));
      sumC = plusProduct(sumC, x, v128.load(c + k));
      sumD = plusProduct(sumD, x, v128.load(d + k));
    }
    const dots = sumsOf(sumA, sumB, sumC, sumD);
    v128.store(values + cells, f32x4.mul(dots, v128.load(weights + cells)));
  }
}

/** sum += Σ values × z */
export function gatherVectors(
  offsets: usize,
  span: usize,
  width: usize,
  others: usize,
  values: usize,
  sum: usize,
): void {
  for (let cells: usize = 0; cells < span; cells += FOUR) {
    const a = others + offsetOf(offsets + cells, 0);
    const b = others + offsetOf(offsets + cells, 1);
    const c = others + offsetOf(offsets + cells, 2);
    const d = others + offsetOf(offsets + cells, 3);
    const w0 = v128.load32_splat(values + cells, 0);
    const w1 = v128.load32_splat(values + cells, 4);
    const w2 = v128.load32_splat(values + cells, 8);
    const w3 = v128.load32_splat(values + cells, 12);
    for (let k: usize = 0; k < width; k += FOUR) {
      const zA = v128.load(a + k);
      const zB = v128.load(b + k);
      addAt(sum + k, blend(w0, zA, w1, zB, w2, v128.load(c + k), w3, v128.load(d + k)));
    }
  }
}
