// The slope and curvature of each answer's loss, averaged over a Gaussian θ at σ = 1. Arrays of cells
// are float32, in whole fours, and the cells past `count` get zeros.
import { Averages, CHANCES, CURVATURES, FOUND_BYTES, HAZARDS, lookUpFour } from './averages';
import { levelCurvature } from './levels';
import { Link } from './link';
import { addTo, at, get, getInt, getLevel } from './memory';
import { addAt, bytesOf, firstLanes, plusProduct, sumOf } from './singles';

/** How much scratch `found` must be. */
export const LOOK_UP_BYTES: usize = 2 * FOUND_BYTES;

/**
 * For yeses and noes: overwrites each cell's mean with its slope, and writes its curvature.
 * `level` is added to every θ.
 */
export function averageYesNo(
  table: Averages,
  level: f32,
  levels: usize,
  count: i32,
  means: usize,
  variances: usize,
  curvatures: usize,
  found: usize,
): void {
  for (let cell = 0; cell < count; cell += 4) {
    const place = bytesOf(cell);
    const bytes = v128.load32_zero(levels + (cell as usize));
    const isYes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes));
    const signIfYes = i32x4.shl(isYes, 31);
    const opposite = f32x4.sub(f32x4.splat(-level), v128.load(means + place));
    const deviations = f32x4.sqrt(v128.load(variances + place));
    lookUpFour(table, v128.xor(opposite, signIfYes), deviations, found);

    const left = count - cell;

    v128.store(means + place, firstLanes(v128.xor(v128.load(found + HAZARDS), signIfYes), left));
    v128.store(curvatures + place, firstLanes(v128.load(found + CURVATURES), left));
  }
}

/** Sums the averages for a yes at each edge of a level. For logistic, that is all there is. */
function sumOfEdges(
  table: Averages,
  means: v128,
  deviations: v128,
  minusLower: v128,
  upper: v128,
  found: usize,
): void {
  const ofUpper = found + FOUND_BYTES;
  lookUpFour(table, f32x4.add(means, minusLower), deviations, found);
  lookUpFour(table, f32x4.sub(upper, means), deviations, ofUpper);

  addAt(found + HAZARDS, f32x4.neg(v128.load(ofUpper + HAZARDS)));
  addAt(found + CURVATURES, v128.load(ofUpper + CURVATURES));
}

/** A cell's level among all of the link's. Its column is `onlyColumn`, unless that is negative. */
// @inline
function levelOf(link: Link, levels: usize, columns: usize, onlyColumn: i32, cell: i32): i32 {
  const column = onlyColumn < 0 ? getInt(columns, cell) : onlyColumn;
  return getLevel(levels, cell) + link.levelsPerColumn * column;
}

// @inline
function edgesOf(link: Link, level: i32): v128 {
  return f32x4.demote_f64x2_zero(v128.load(at(link.edges, 4 * level)));
}

/** The same for ordered levels. */
export function averageLevels(
  table: Averages,
  link: Link,
  levels: usize,
  columns: usize,
  onlyColumn: i32,
  count: i32,
  means: usize,
  variances: usize,
  curvatures: usize,
  found: usize,
): void {
  for (let cell = 0; cell < count; cell += 4) {
    const place = bytesOf(cell);
    const left = count - cell;
    const a = levelOf(link, levels, columns, onlyColumn, cell);
    const b = levelOf(link, levels, columns, onlyColumn, min(cell + 1, count - 1));
    const c = levelOf(link, levels, columns, onlyColumn, min(cell + 2, count - 1));
    const d = levelOf(link, levels, columns, onlyColumn, min(cell + 3, count - 1));
    const ofAB = f32x4.shuffle(edgesOf(link, a), edgesOf(link, b), 0, 4, 1, 5);
    const ofCD = f32x4.shuffle(edgesOf(link, c), edgesOf(link, d), 0, 4, 1, 5);
    const minusLower = f32x4.shuffle(ofAB, ofCD, 0, 1, 4, 5);
    const upper = f32x4.shuffle(ofAB, ofCD, 2, 3, 6, 7);
    const theta = v128.load(means + place);

    // What the two edges do together has no slope for logistic. For probit it is smooth, and is
    // taken at the mean.

    let jointHazard = f32x4.splat(0);
    let jointCurvature = jointHazard;
    if (link.isProbit) {
      sumOfEdges(table, theta, f32x4.splat(0), minusLower, upper, found);
      subtractExact(link, a, f32x4.extract_lane(theta, 0), found);
      subtractExact(link, b, f32x4.extract_lane(theta, 1), found + 4);
      subtractExact(link, c, f32x4.extract_lane(theta, 2), found + 8);
      subtractExact(link, d, f32x4.extract_lane(theta, 3), found + 12);

      jointHazard = f32x4.neg(v128.load(found + HAZARDS));
      jointCurvature = f32x4.neg(v128.load(found + CURVATURES));
    }

    sumOfEdges(table, theta, f32x4.sqrt(v128.load(variances + place)), minusLower, upper, found);
    const slope = f32x4.neg(f32x4.add(jointHazard, v128.load(found + HAZARDS)));
    const curvature = f32x4.add(jointCurvature, v128.load(found + CURVATURES));

    v128.store(means + place, firstLanes(slope, left));
    v128.store(curvatures + place, firstLanes(f32x4.pmax(f32x4.splat(0), curvature), left));
  }
}

// @inline
function subtractAt(address: usize, value: f64): void {
  store<f32>(address, load<f32>(address) - (value as f32));
}

function subtractExact(link: Link, level: i32, theta: f64, lane: usize): void {
  const derivatives = levelCurvature(link, level, theta);

  subtractAt(lane + HAZARDS, f64x2.extract_lane(derivatives, 0));
  subtractAt(lane + CURVATURES, f64x2.extract_lane(derivatives, 1));
}

/**
 * Adds to the two float64 sums of each of a column's cuts: the predicted chance p of a level above
 * it, and p (1 − p) over the spread, to which that chance's slope is about proportional.
 */
export function addSharesAboveCuts(
  table: Averages,
  link: Link,
  column: i32,
  count: i32,
  means: usize,
  variances: usize,
  sums: usize,
  found: usize,
): void {
  const one = f32x4.splat(1);
  const varianceWeight = f32x4.splat(link.varianceWeight as f32);
  for (let cut = 0; cut < link.levelCount - 1; cut++) {
    const edge = f32x4.splat(get(link.edges, 4 * (column * link.levelsPerColumn + cut) + 1) as f32);
    let shares = f32x4.splat(0);
    let slopes = shares;
    for (let cell = 0; cell < count; cell += 4) {
      const variance = v128.load(variances + bytesOf(cell));
      const beyond = f32x4.sub(v128.load(means + bytesOf(cell)), edge);
      lookUpFour(table, beyond, f32x4.sqrt(variance), found);
      const above = firstLanes(v128.load(found + CHANCES), count - cell);
      const spread = f32x4.sqrt(plusProduct(one, varianceWeight, variance));
      shares = f32x4.add(shares, above);
      slopes = plusProduct(slopes, above, f32x4.div(f32x4.sub(one, above), spread));
    }
    addTo(sums, 2 * cut, sumOf(shares));
    addTo(sums, 2 * cut + 1, sumOf(slopes));
  }
}
