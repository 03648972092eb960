// The cuts between ordered levels: P(level ≤ k) = F((cuts[k] − θ)/σ). Here they are in units of σ.
import { countLevels, levelCountOf, type Observations } from '../observations';
import { type LinkName, LINKS } from './links';
import { marginalScore } from './marginal';

/** The best fit gives an unused level no width at all. This much keeps its loss finite. */
const UNUSED_WIDTH = 1e-6;

/**
 * For each cut, the number of the free variable that moves it. The two cuts around an unused level
 * move as one, and one beyond the last used level follows its neighbour.
 */
export function cutGroups(counts: readonly number[]): number[] {
  const used = counts.filter((count) => count > 0).length;
  let usedBelow = 0;
  return counts.slice(0, -1).map((count) => {
    if (count > 0) usedBelow++;
    return Math.max(0, Math.min(used - 2, usedBelow - 1));
  });
}

/** The best cuts for Θ = 0: the link's quantiles of the levels' shares. Two levels are cut at 0. */
export function startingCuts(observations: Observations, link: LinkName): number[] {
  if (levelCountOf(observations) === 2) return [0];
  const { quantile, saturation } = LINKS[link];
  const total = observations.levels.length;
  let below = 0;
  const shares = countLevels(observations)
    .slice(0, -1)
    .map((count) => (below += count) / total);

  const inner = shares.filter((share) => share > 0 && share < 1).map(quantile);
  const [lowest, highest] = [inner[0] ?? 0, inner.at(-1) ?? 0];
  return shares.map((share, cut) => {
    const apart = UNUSED_WIDTH * (cut - shares.indexOf(share));
    if (share === 0) return lowest - saturation + apart;
    return share === 1 ? highest + saturation + apart : quantile(share) + apart;
  });
}

/** The cuts that all columns share, and where some differ, every column's own, row-major. */
export interface Cuts {
  cuts: number[];
  columnCuts?: Float64Array;
}

/** A column that is new to the model has the shared ones. */
export function cutsOfColumn({ cuts, columnCuts }: Cuts, column: number): number[] {
  const own = columnCuts?.subarray(column * cuts.length, (column + 1) * cuts.length);
  return own?.length ? [...own] : cuts;
}

export function areRising(cuts: number[]): boolean {
  return cuts.every((cut, index) => index === 0 || cut > cuts[index - 1]);
}

/** Each level's chance, when θ/σ is Gaussian with this mean and deviation. */
export function levelChances(
  cuts: number[],
  link: LinkName,
  mean: number,
  deviation: number,
): number[] {
  const { probability } = LINKS[link];
  const edges = [-Infinity, ...cuts, Infinity].map((cut) =>
    marginalScore(link, cut - mean, deviation),
  );
  const below = (z: number): number => (z === -Infinity ? 0 : z === Infinity ? 1 : probability(z));
  return edges.slice(1).map((upper, level) => {
    const lower = edges[level];
    // Of the two ways to write the difference, this one has the smaller terms.
    return lower > 0 ? below(-lower) - below(-upper) : below(upper) - below(lower);
  });
}
