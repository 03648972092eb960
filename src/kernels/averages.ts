// A yes's derivatives and chance, averaged over a Gaussian θ at σ = 1. They are interpolated from a
// grid over the mean and the deviation of θ, which the engine computes.
import { FOUR, plusProduct } from './singles';

/** At each point of a grid, the means of h = F′/F, of −h′ and of F, then padding. */
@unmanaged
export class Averages {
  /** Row-major: a row for each deviation from 0, and a point for each mean from −`reach`. */
  points: usize;
  pointsPerRow: i32;
  rows: i32;
  reach: f32;
  pointsPerUnit: f32;
  rowsPerUnit: f32;
  /** About the distance over which the link turns from no to yes. */
  bend: f32;
}

export function averagesBytes(): i32 {
  return offsetof<Averages>() as i32;
}

export function describeAverages(
  averages: Averages,
  points: usize,
  pointsPerRow: i32,
  rows: i32,
  pointsPerUnit: f32,
  rowsPerUnit: f32,
  bend: f32,
): void {
  averages.points = points;
  averages.pointsPerRow = pointsPerRow;
  averages.rows = rows;
  averages.reach = ((pointsPerRow >> 1) as f32) / pointsPerUnit;
  averages.pointsPerUnit = pointsPerUnit;
  averages.rowsPerUnit = rowsPerUnit;
  averages.bend = bend;
}

// Where `lookUpFour` leaves each of its results.
export const HAZARDS: usize = 0;
export const CURVATURES: usize = 16;
export const CHANCES: usize = 32;
export const FOUND_BYTES: usize = 48;

/** Adding this to a whole number leaves it in a float32's low bits. */
const ROUNDER: f32 = 8388608;

// @inline
function between(from: v128, to: v128, share: v128): v128 {
  return plusProduct(from, share, f32x4.sub(to, from));
}

// @inline
function interpolate(corner: usize, rowBytes: usize, across: v128, down: v128): v128 {
  const upper = between(v128.load(corner), v128.load(corner, 16), across);
  const lower = between(v128.load(corner + rowBytes), v128.load(corner + rowBytes, 16), across);
  return between(upper, lower, down);
}

/** A position on an axis of `count` points, kept inside its last step. NaN becomes 0. */
// @inline
function clamped(position: v128, count: i32): v128 {
  return f32x4.pmin(f32x4.splat((count as f32) - 1.01), f32x4.pmax(f32x4.splat(0), position));
}

/** Looks up four cells at once. */
// @inline
export function lookUpFour(table: Averages, means: v128, deviations: v128, found: usize): void {
  const shifted = f32x4.add(means, f32x4.splat(table.reach));
  const x = clamped(f32x4.mul(shifted, f32x4.splat(table.pointsPerUnit)), table.pointsPerRow);
  const y = clamped(f32x4.mul(deviations, f32x4.splat(table.rowsPerUnit)), table.rows);
  const across = f32x4.sub(x, f32x4.floor(x));
  const down = f32x4.sub(y, f32x4.floor(y));
  const point = plusProduct(f32x4.floor(x), f32x4.floor(y), f32x4.splat(table.pointsPerRow as f32));
  // Shifting up drops the exponent, and shifting part of the way back leaves 16 bytes a point.
  const offsets = i32x4.shl(f32x4.add(point, f32x4.splat(ROUNDER)), 9);
  const corners = i32x4.add(i32x4.shr_u(offsets, 5), i32x4.splat(table.points as i32));
  const rowBytes = (table.pointsPerRow as usize) * FOUR;

  const a = interpolate(
    i32x4.extract_lane(corners, 0),
    rowBytes,
    f32x4.shuffle(across, across, 0, 0, 0, 0),
    f32x4.shuffle(down, down, 0, 0, 0, 0),
  );
  const b = interpolate(
    i32x4.extract_lane(corners, 1),
    rowBytes,
    f32x4.shuffle(across, across, 1, 1, 1, 1),
    f32x4.shuffle(down, down, 1, 1, 1, 1),
  );
  const c = interpolate(
    i32x4.extract_lane(corners, 2),
    rowBytes,
    f32x4.shuffle(across, across, 2, 2, 2, 2),
    f32x4.shuffle(down, down, 2, 2, 2, 2),
  );
  const d = interpolate(
    i32x4.extract_lane(corners, 3),
    rowBytes,
    f32x4.shuffle(across, across, 3, 3, 3, 3),
    f32x4.shuffle(down, down, 3, 3, 3, 3),
  );

  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(found + HAZARDS, f32x4.shuffle(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(found + CURVATURES, f32x4.shuffle(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(found + CHANCES, f32x4.shuffle(highAB, highCD, 0, 1, 4, 5));
}
