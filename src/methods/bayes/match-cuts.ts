// Moves the cuts so that the share of answers predicted above each is the share that is there.
import { areRising, cutGroups } from '../../compute/links/cuts';
import { type LinkName, LINKS } from '../../compute/links/links';

/** A step is halved until the cuts stay in order, or down to this. */
const SHORTEST_STEP = 1e-6;

function total(values: Iterable<number>): number {
  return [...values].reduce((sum, value) => sum + value, 0);
}

/** `sums` has two for each cut, as `addSharesAboveCuts` makes them. `counts` are the levels'. */
export function matchedCuts(
  cuts: number[],
  sums: Float64Array,
  counts: number[],
  link: LinkName,
): number[] {
  const { bend } = LINKS[link];
  const groups = cutGroups(counts);
  const excesses = new Float64Array(Math.max(...groups) + 1);
  const slopes = excesses.map(() => Number.MIN_VALUE);
  groups.forEach((group, cut) => {
    excesses[group] += sums[2 * cut] - total(counts.slice(cut + 1));
    slopes[group] += (sums[2 * cut + 1] * LINKS.logistic.bend) / bend;
  });

  // A shift of all the cuts is the offsets' job. If both took it, they could drift off together.
  const shift = total(excesses) / total(slopes);
  const steps = excesses.map((excess, group) =>
    Math.max(-bend, Math.min(bend, excess / slopes[group] - shift)),
  );
  for (let length = 1; length > SHORTEST_STEP; length /= 2) {
    const moved = cuts.map((cut, index) => cut + length * steps[groups[index]]);
    if (areRising(moved)) return moved;
  }
  return cuts;
}
