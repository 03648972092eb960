import { addProduct, at, get, loadPair, set, sumLanes } from './memory';

export function dot(x: usize, y: usize, length: i32): f64 {
  // Two sums, so that one addition need not wait for the last.
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    even = addProduct(even, v128.load(at(x, index)), v128.load(at(y, index)));
    odd = addProduct(odd, v128.load(at(x, index), 16), v128.load(at(y, index), 16));
  }
  even = addProduct(even, loadPair(x, index, length), loadPair(y, index, length));
  odd = addProduct(odd, loadPair(x, index + 2, length), loadPair(y, index + 2, length));
  return sumLanes(f64x2.add(even, odd));
}

/** out = a x + b y. `out` may be `x` or `y`. */
export function combine(out: usize, a: f64, x: usize, b: f64, y: usize, length: i32): void {
  const pairA = f64x2.splat(a);
  const pairB = f64x2.splat(b);
  let index = 0;
  for (; index + 2 <= length; index += 2) {
    const ax = f64x2.mul(pairA, v128.load(at(x, index)));
    v128.store(at(out, index), addProduct(ax, pairB, v128.load(at(y, index))));
  }
  if (index < length) set(out, index, a * get(x, index) + b * get(y, index));
}

/** x = x ∘ y */
export function multiplyElements(x: usize, y: usize, length: i32): void {
  let index = 0;
  for (; index + 2 <= length; index += 2) {
    v128.store(at(x, index), f64x2.mul(v128.load(at(x, index)), v128.load(at(y, index))));
  }
  if (index < length) set(x, index, get(x, index) * get(y, index));
}

export function largestMagnitude(x: usize, length: i32): f64 {
  let largest = f64x2.abs(loadPair(x, length & ~1, length));
  for (let index = 0; index + 2 <= length; index += 2) {
    largest = f64x2.pmax(largest, f64x2.abs(v128.load(at(x, index))));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
