// Arithmetic on four float32 at a time. A vector of them is padded to whole fours, and is measured
// in bytes, so that loops step by `FOUR`.

export const FOUR: usize = 16;

// @inline
export function bytesOf(count: i32): usize {
  return (count as usize) << 2;
}

// @inline
export function wholeFours(count: i32): i32 {
  return (count + 3) & ~3;
}

/** sum + a × b, lane by lane. */
// @inline
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// @inline
export function squared(four: v128): v128 {
  return f32x4.mul(four, four);
}

// @inline
export function addAt(address: usize, four: v128): void {
  v128.store(address, f32x4.add(v128.load(address), four));
}

/** (a₀ + a₂, b₀ + b₂, a₁ + a₃, b₁ + b₃) */
// @inline
function foldPair(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
}

/** The sum of each one's lanes. */
// @inline
export function sumsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = foldPair(a, b);
  const cd = foldPair(c, d);
  return f32x4.add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}

// @inline
export function sumOf(four: v128): f32 {
  const halves = foldPair(four, four);
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 2);
}

/** Zeroes the lanes from `count` on. */
// @inline
export function firstLanes(four: v128, count: i32): v128 {
  const lanes = i32x4(0, 1, 2, 3);
  return v128.and(four, i32x4.lt_s(lanes, i32x4.splat(count)));
}
