// Moves the cuts so that the share of answers predicted above each is the share that is there.
// Columns share their cuts, but for those whose answers the shared ones plainly do not fit.
import { areRising, cutGroups, type Cuts, cutsOfColumn } from '../../compute/links/cuts';
import { type LinkName, LINKS } from '../../compute/links/links';
import { countLevels, type Observations } from '../../compute/observations';

/** A step is halved until the cuts stay in order, or down to this. */
const SHORTEST_STEP = 1e-6;

/** The prior deviation of a column's own cuts about the shared ones, in bends. */
const OWN_DEVIATION = 4;

/**
 * A column's misfit is a χ², and chance takes the worst of n to about 2 log n. Levels that never come
 * must pass that by a little, as marks out of fewer are common. Other misfits must pass it by more.
 */
const MISFIT_MARGINS = { unusedLevels: 2, other: 8 };

export class CutMatcher {
  private readonly groups: number[];
  private readonly bend: number;
  /** For each cut of each column, how many of its answers lie above. */
  private readonly above: Int32Array;
  /** The columns with their own cuts. Their misfit then vanishes, so they must be remembered. */
  private readonly apart = new Set<number>();
  /** For one column at a time: each cut's predicted count above it less the real one, and its slope. */
  private readonly excesses: Float64Array;
  private readonly slopes: Float64Array;

  /** `byColumn` has the table's columns as its rows. */
  constructor(
    private readonly byColumn: Observations,
    link: LinkName,
  ) {
    const { rows, rowStarts, levels } = byColumn;
    this.groups = cutGroups(countLevels(byColumn));
    this.bend = LINKS[link].bend;
    const cutCount = this.groups.length;
    this.excesses = new Float64Array(cutCount);
    this.slopes = new Float64Array(cutCount);
    this.above = new Int32Array(rows * cutCount);
    for (let column = 0; column < rows; column++) {
      for (let cell = rowStarts[column]; cell < rowStarts[column + 1]; cell++) {
        for (let cut = 0; cut < levels[cell]; cut++) this.above[column * cutCount + cut]++;
      }
    }
  }

  /** `shares` has two sums for each cut of each column, as `addSharesAboveCuts` makes them. */
  matched(old: Cuts, shares: Float64Array, mayPart: boolean): Cuts {
    const { groups, apart, byColumn } = this;
    const unlikely = 2 * Math.log(byColumn.rows);
    const excesses = new Float64Array(Math.max(...groups) + 1);
    const slopes = excesses.map(() => Number.MIN_VALUE);
    const own = new Map<number, number[]>();

    for (let column = 0; column < byColumn.rows; column++) {
      const misfit = this.weigh(column, shares);
      if (mayPart && misfit > unlikely) apart.add(column);
      if (apart.has(column)) {
        own.set(column, this.ownCuts(old, column));
        continue;
      }
      for (let cut = 0; cut < groups.length; cut++) {
        excesses[groups[cut]] += this.excesses[cut];
        slopes[groups[cut]] += this.slopes[cut];
      }
    }

    const steps = groups.map((group) => this.limited(excesses[group] / slopes[group]));
    const cuts = stillRising(old.cuts, steps);
    if (own.size === 0) return { cuts };
    const columnCuts = new Float64Array(byColumn.rows * cuts.length);
    for (let column = 0; column < byColumn.rows; column++) {
      columnCuts.set(own.get(column) ?? cuts, column * cuts.length);
    }
    return { cuts, columnCuts };
  }

  private limited(step: number): number {
    return Math.max(-this.bend, Math.min(this.bend, step));
  }

  private countOf(column: number): number {
    return this.byColumn.rowStarts[column + 1] - this.byColumn.rowStarts[column];
  }

  /** Finds a column's excesses and slopes, and returns its misfit less the margin. */
  private weigh(column: number, shares: Float64Array): number {
    const { excesses, slopes, above } = this;
    const first = column * excesses.length;
    let [unused, totalExcess, totalSlope] = [0, 0, Number.MIN_VALUE];
    for (let cut = 0; cut < excesses.length; cut++) {
      excesses[cut] = shares[2 * (first + cut)] - above[first + cut];
      slopes[cut] = (shares[2 * (first + cut) + 1] * LINKS.logistic.bend) / this.bend;
      totalExcess += excesses[cut];
      totalSlope += slopes[cut];
      // Where none came of the answers expected past a cut, the χ² is twice their number.
      const isUnused = above[first + cut] === 0 || above[first + cut] === this.countOf(column);
      if (isUnused) unused = Math.max(unused, 2 * Math.abs(excesses[cut]));
    }

    // A shift of all the cuts is the offset's job. If both took it, they could drift off together.
    let squares = 0;
    for (let cut = 0; cut < excesses.length; cut++) {
      excesses[cut] -= (slopes[cut] * totalExcess) / totalSlope;
      // The 1 keeps a single rare answer from counting for much.
      squares += excesses[cut] ** 2 / (1 + slopes[cut]);
    }
    const freedom = excesses.length - 1;
    return Math.max(unused - MISFIT_MARGINS.unusedLevels, squares - freedom - MISFIT_MARGINS.other);
  }

  /** A Newton step for the column last weighed. */
  private ownCuts(old: Cuts, column: number): number[] {
    const precision = (OWN_DEVIATION * this.bend) ** -2;
    const cuts = cutsOfColumn(old, column).map((cut, k) => {
      const excess = this.excesses[k] - precision * (cut - old.cuts[k]);
      return cut + this.limited(excess / (this.slopes[k] + precision));
    });
    // A level that has not been seen here may still come, so it keeps a little width.
    for (let k = 1; k < cuts.length; k++) {
      const least = (old.cuts[k] - old.cuts[k - 1]) / (1 + this.countOf(column));
      cuts[k] = Math.max(cuts[k], cuts[k - 1] + least);
    }
    return cuts;
  }
}

function stillRising(cuts: number[], steps: number[]): number[] {
  for (let length = 1; length > SHORTEST_STEP; length /= 2) {
    const moved = cuts.map((cut, k) => cut + length * steps[k]);
    if (areRising(moved)) return moved;
  }
  return cuts;
}
