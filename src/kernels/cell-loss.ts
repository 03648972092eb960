// The loss of a run of cells, and its derivatives in θ.
import { levelCurvature, levelLoss } from './levels';
import { curvatureAt, Link, lookUp, lossAt, signedScale } from './link';
import { addProduct, get, getInt, getLevel, loadPair, set, storePair } from './memory';
import { largestMagnitude } from './vectors';

/** Up to this |z|, a curvature made from its slope has lost under four digits to cancelling. */
const IDENTITY_REACH: f64 = 8;

// @inline
function binarySlopes(
  link: Link,
  levels: usize,
  thetas: usize,
  count: i32,
  slopes: usize,
  hasTails: bool,
): f64 {
  const table = link.losses;
  const piecesPerUnit = link.piecesPerUnit;
  let sum = f64x2.splat(0);
  for (let cell = 0; cell < count; cell++) {
    const scale = signedScale(link, levels, cell);
    const z = scale * get(thetas, cell);
    const pair = hasTails ? lossAt(link, z) : lookUp(table, z * piecesPerUnit);
    sum = f64x2.add(sum, pair);
    set(slopes, cell, -scale * f64x2.extract_lane(pair, 1));
  }
  return f64x2.extract_lane(sum, 0);
}

function binaryCurvatures(link: Link, levels: usize, thetas: usize, count: i32, out: usize): void {
  for (let cell = 0; cell < count; cell++) {
    const scale = signedScale(link, levels, cell);
    const pair = curvatureAt(link, scale * get(thetas, cell));
    set(out, cell, scale * scale * f64x2.extract_lane(pair, 1));
  }
}

/** For a slope g, the curvature is g (g − θ/σ²) for probit, and |g| (1/σ − |g|) for logistic. */
function curvaturesFromSlopes(
  link: Link,
  thetas: usize,
  slopes: usize,
  count: i32,
  out: usize,
): void {
  const isProbit = link.isProbit;
  const scale = f64x2.splat(isProbit ? -link.inverseSigma * link.inverseSigma : link.inverseSigma);
  for (let cell = 0; cell < count; cell += 2) {
    const g = loadPair(slopes, cell, count);
    const curvature = isProbit
      ? f64x2.mul(g, addProduct(g, scale, loadPair(thetas, cell, count)))
      : f64x2.mul(f64x2.abs(g), f64x2.sub(scale, f64x2.abs(g)));
    storePair(out, cell, count, curvature);
  }
}

function orderedSlopes(
  link: Link,
  levels: usize,
  columns: usize,
  thetas: usize,
  count: i32,
  slopes: usize,
  curvatures: usize,
): f64 {
  const scale = link.inverseSigma;
  let sum: f64 = 0;
  for (let cell = 0; cell < count; cell++) {
    const level = getLevel(levels, cell) + link.levelsPerColumn * getInt(columns, cell);
    const x = scale * get(thetas, cell);
    const pair = levelLoss(link, level, x);
    sum += f64x2.extract_lane(pair, 0);
    set(slopes, cell, -scale * f64x2.extract_lane(pair, 1));
    if (!curvatures) continue;
    set(curvatures, cell, scale * scale * f64x2.extract_lane(levelCurvature(link, level, x), 1));
  }
  return sum;
}

/**
 * Writes each cell's slope, and its curvature unless that address is 0. Without curvatures,
 * `slopes` may be `thetas`. Returns (total loss, largest |θ|/σ).
 */
export function writeSlopes(
  link: Link,
  levels: usize,
  columns: usize,
  thetas: usize,
  count: i32,
  slopes: usize,
  curvatures: usize,
): v128 {
  const peak = largestMagnitude(thetas, count) * link.inverseSigma;
  if (link.levelCount > 2) {
    return f64x2(orderedSlopes(link, levels, columns, thetas, count, slopes, curvatures), peak);
  }
  // The mere chance of a call for the tails keeps a loop's values out of registers.
  const loss =
    peak < link.reach
      ? binarySlopes(link, levels, thetas, count, slopes, false)
      : binarySlopes(link, levels, thetas, count, slopes, true);

  if (!curvatures) return f64x2(loss, peak);
  if (peak < IDENTITY_REACH) curvaturesFromSlopes(link, thetas, slopes, count, curvatures);
  else binaryCurvatures(link, levels, thetas, count, curvatures);
  return f64x2(loss, peak);
}
