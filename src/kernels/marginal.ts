// The score whose link is the mean chance of a yes, over a Gaussian θ/σ. See links/marginal.ts.
import { addProduct, at, get, loadPair, storePair } from './memory';

/** Where a pair of values lies on an axis, which is its bend and then its scale. */
// @inline
function positionsOn(axis: usize, steps: i32, values: v128): v128 {
  const shares = f64x2.div(values, f64x2.add(values, v128.load64_splat(axis)));
  const positions = f64x2.mul(shares, v128.load64_splat(at(axis, 1)));
  return f64x2.pmin(f64x2.splat((steps as f64) - 1e-9), positions);
}

// @inline
function interpolate(table: usize, steps: i32, x: f64, y: f64): f64 {
  const corner = (y as i32) * (steps + 1) + (x as i32);
  const upper = v128.load(at(table, corner));
  const lower = v128.load(at(table, corner + steps + 1));
  const ends = addProduct(upper, f64x2.splat(y - floor(y)), f64x2.sub(lower, upper));
  const left = f64x2.extract_lane(ends, 0);
  return left + (x - floor(x)) * (f64x2.extract_lane(ends, 1) - left);
}

/**
 * Overwrites each mean with its score. `scoring` holds the variance's weight and the number of steps
 * in a table of corrections, then its two axes and the table. With no steps, the score is the rough one.
 */
export function marginalScores(means: usize, variances: usize, length: i32, scoring: usize): void {
  const varianceWeight = get(scoring, 0);
  const steps = get(scoring, 1) as i32;
  const axes = at(scoring, 2);
  const table = at(scoring, 6);
  const one = f64x2.splat(1);
  for (let index = 0; index < length; index += 2) {
    const variance = f64x2.pmax(f64x2.splat(0), loadPair(variances, index, length));
    const spread = f64x2.sqrt(addProduct(one, f64x2.splat(varianceWeight), variance));
    let scores = f64x2.div(loadPair(means, index, length), spread);
    if (steps) {
      const x = positionsOn(axes, steps, f64x2.abs(scores));
      const y = positionsOn(at(axes, 2), steps, f64x2.sqrt(variance));
      const first = interpolate(table, steps, f64x2.extract_lane(x, 0), f64x2.extract_lane(y, 0));
      const second = interpolate(table, steps, f64x2.extract_lane(x, 1), f64x2.extract_lane(y, 1));
      scores = f64x2.mul(scores, f64x2(first, second));
    }
    storePair(means, index, length, scores);
  }
}
