// Sums over cells that tell the engine where to move the cuts between ordered levels.
import { marginsOf, ratioOf } from './levels';
import { Link, lossAt } from './link';
import { addTo, at, get, getLevel } from './memory';

/** The second derivative of the loss in a margin z, where its first is −pull. */
// @inline
function bendOf(link: Link, z: f64, hazard: f64, pull: f64): f64 {
  const densitySlope = link.isProbit ? -z : 2 * hazard - 1;
  return pull * (pull - densitySlope);
}

/**
 * Adds to the five sums of each cell's level: the loss's first and second derivative in its lower
 * edge, the same in its upper edge, and the mixed one. Edges are in units of σ.
 */
export function addCutDerivatives(
  link: Link,
  levels: usize,
  thetas: usize,
  count: i32,
  allSums: usize,
): void {
  for (let cell = 0; cell < count; cell++) {
    const level = getLevel(levels, cell);
    const margins = marginsOf(link, level, get(thetas, cell) * link.inverseSigma);
    const fromLower = f64x2.extract_lane(margins, 0);
    const fromUpper = f64x2.extract_lane(margins, 1);
    const near = min(fromLower, fromUpper);
    const far = -max(fromLower, fromUpper);
    const isEnd = far === -Infinity;

    const atNear = lossAt(link, near);
    const atFar = isEnd ? atNear : lossAt(link, far);
    const ratio = isEnd ? 0 : ratioOf(atNear, atFar);
    const nearHazard = f64x2.extract_lane(atNear, 1);
    const farHazard = f64x2.extract_lane(atFar, 1);
    const nearPull = nearHazard / (1 - ratio);
    const farPull = (-ratio * farHazard) / (1 - ratio);

    // Both `near` and `far` fall as their edges rise when the lower edge is the near one.
    const sums = at(allSums, 5 * level);
    const sign: f64 = fromLower < fromUpper ? 1 : -1;
    const nearAt = fromLower < fromUpper ? 0 : 2;
    addTo(sums, nearAt, sign * nearPull);
    addTo(sums, nearAt + 1, bendOf(link, near, nearHazard, nearPull));
    if (isEnd) continue;
    addTo(sums, 2 - nearAt, sign * farPull);
    addTo(sums, 3 - nearAt, bendOf(link, far, farHazard, farPull));
    addTo(sums, 4, nearPull * farPull);
  }
}
