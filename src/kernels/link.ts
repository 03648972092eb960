// The link F at z = yθ/σ. Near zero it is read from piecewise polynomials, two functions at once in
// the two lanes; the engine computes those tables. Further out it has closed forms.
import { addProduct, get, getLevel, set } from './memory';

// AssemblyScript's own exp and log keep tables in static data, which kernels may not have.
export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;

const ROOT_TWO_PI: f64 = 2.5066282746310002;

/** Adding this leaves the nearest integer in a float64's low bits. */
const ROUNDER: f64 = 6755399441055744.0;

@unmanaged
export class Link {
  /** These two come first, where `signedScale` indexes them by level. */
  minusInverseSigma: f64;
  inverseSigma: f64;
  /** The tables cover |z| up to here. */
  reach: f64;
  piecesPerUnit: f64;
  /** The mean of F over a Gaussian z is about F(μ / √(1 + this × s²)). */
  varianceWeight: f64;
  isProbit: bool;
  /** Each table is addressed by its piece at z = 0. This one holds (−log F, h), with h = F′/F. */
  losses: usize;
  /** (h, −h′) */
  curvatures: usize;
  /** (√F, √(1 − F)) */
  roots: usize;
  levelCount: i32;
  /** `levelCount` where each column has cuts of its own, and so its own part of `edges`. Else 0. */
  levelsPerColumn: i32;
  /**
   * With more than two levels, four float64 for each: minus its lower edge and its upper edge, in
   * units of σ, then −log(1 − e^−width), and padding.
   */
  edges: usize;
}

export function linkBytes(): i32 {
  return offsetof<Link>() as i32;
}

export function describeLink(
  link: Link,
  sigma: f64,
  reach: f64,
  piecesPerUnit: f64,
  varianceWeight: f64,
  isProbit: bool,
  losses: usize,
  curvatures: usize,
  roots: usize,
  levelCount: i32,
  levelsPerColumn: i32,
  edges: usize,
): void {
  link.minusInverseSigma = -1 / sigma;
  link.inverseSigma = 1 / sigma;
  link.reach = reach;
  link.piecesPerUnit = piecesPerUnit;
  link.varianceWeight = varianceWeight;
  link.isProbit = isProbit;
  link.losses = losses;
  link.curvatures = curvatures;
  link.roots = roots;
  link.levelCount = levelCount;
  link.levelsPerColumn = levelsPerColumn;
  link.edges = edges;
}

/** Evaluates a table's degree-7 piece by Estrin's scheme. `position` is z × pieces per unit. */
// @inline
export function lookUp(table: usize, position: f64): v128 {
  const rounded = position + ROUNDER;
  const piece = table + (((reinterpret<i64>(rounded) as i32) << 7) as usize);
  const t = f64x2.splat(position - (rounded - ROUNDER));
  const t2 = f64x2.mul(t, t);
  const terms01 = addProduct(v128.load(piece, 0), t, v128.load(piece, 16));
  const terms23 = addProduct(v128.load(piece, 32), t, v128.load(piece, 48));
  const terms45 = addProduct(v128.load(piece, 64), t, v128.load(piece, 80));
  const terms67 = addProduct(v128.load(piece, 96), t, v128.load(piece, 112));
  const low = addProduct(terms01, t2, terms23);
  const high = addProduct(terms45, t2, terms67);
  return addProduct(low, f64x2.mul(t2, t2), high);
}

/** h(−x) − x for probit, by Laplace's continued fraction. Ten terms are exact past the tables. */
function hazardExcess(x: f64): f64 {
  let fraction: f64 = 0;
  for (let term: f64 = 10; term > 0; term--) fraction = term / (x + fraction);
  return fraction;
}

/** (−log F, h) beyond the tables. */
function lossInTail(link: Link, z: f64): v128 {
  if (!link.isProbit) return z < 0 ? f64x2(-z, 1) : f64x2.splat(exp(-z));
  const hazard = abs(z) + hazardExcess(abs(z));
  if (z < 0) return f64x2(0.5 * z * z + log(ROOT_TWO_PI * hazard), hazard);
  const density = exp(-0.5 * z * z) / ROOT_TWO_PI;
  return f64x2(density / hazard, density);
}

/** (h, −h′) beyond the tables. */
function curvatureInTail(link: Link, z: f64): v128 {
  if (!link.isProbit) return f64x2(z < 0 ? 1 : exp(-z), exp(-abs(z)));
  if (z < 0) {
    // z + h would cancel here, so it comes from the fraction itself.
    const excess = hazardExcess(-z);
    return f64x2(excess - z, (excess - z) * excess);
  }
  const density = exp(-0.5 * z * z) / ROOT_TWO_PI;
  return f64x2(density, density * z);
}

/** (−log F, h) */
// @inline
export function lossAt(link: Link, z: f64): v128 {
  if (!(abs(z) < link.reach)) return lossInTail(link, z);
  return lookUp(link.losses, z * link.piecesPerUnit);
}

/** (h, −h′) */
// @inline
export function curvatureAt(link: Link, z: f64): v128 {
  if (!(abs(z) < link.reach)) return curvatureInTail(link, z);
  return lookUp(link.curvatures, z * link.piecesPerUnit);
}

/** y/σ, from a cell's level. A load is quicker than converting the level to a float. */
// @inline
export function signedScale(link: Link, levels: usize, cell: i32): f64 {
  return get(changetype<usize>(link), getLevel(levels, cell));
}

/** (√F, √(1 − F)). Past the tables the smaller root is under 1e-10, so z is clamped. */
// @inline
export function rootsAt(link: Link, z: f64): v128 {
  const reach = f64x2.splat(link.reach);
  const clamped = f64x2.pmin(reach, f64x2.pmax(f64x2.neg(reach), f64x2.splat(z)));
  return lookUp(link.roots, f64x2.extract_lane(clamped, 0) * link.piecesPerUnit);
}

/** Overwrites each z with F(z). */
export function toChances(link: Link, values: usize, count: i32): void {
  for (let cell = 0; cell < count; cell++) {
    const root = f64x2.extract_lane(rootsAt(link, get(values, cell)), 0);
    set(values, cell, root * root);
  }
}

/** Σ (√p − √q)² + (√(1 − p) − √(1 − q))², where p and q come from two arrays of θ. */
export function hellingerSum(linkP: Link, p: usize, linkQ: Link, q: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let cell = 0; cell < count; cell++) {
    const ofP = rootsAt(linkP, get(p, cell) * linkP.inverseSigma);
    const gap = f64x2.sub(ofP, rootsAt(linkQ, get(q, cell) * linkQ.inverseSigma));
    sum = addProduct(sum, gap, gap);
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
