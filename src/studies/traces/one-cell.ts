// The smallest problem with a best fit: one cell that was asked four times, at σ = 1.
import { type LinkName, LINKS } from '../../compute/links/links';
import { NO, type Observations, YES } from '../../compute/observations';

const ANSWERS = [YES, YES, YES, NO];

export const ONE_CELL: Observations = {
  rows: 1,
  columns: 1,
  rowStarts: Int32Array.of(0, ANSWERS.length),
  columnIndices: new Int32Array(ANSWERS.length),
  levels: Uint8Array.from(ANSWERS),
};

export interface CellLoss {
  at(theta: number): number;
  slopeAt(theta: number): number;
  curvatureAt(theta: number): number;
  /** L: the curvature never passes this. */
  bound: number;
  /** The θ at which the loss is lowest. */
  best: number;
}

export function cellLoss(name: LinkName): CellLoss {
  const link = LINKS[name];
  const sum = (ofAnswer: (sign: number) => number): number =>
    ANSWERS.reduce((total, level) => total + ofAnswer(2 * level - 1), 0);
  return {
    at: (theta) => sum((sign) => link.loss(sign * theta)),
    slopeAt: (theta) => sum((sign) => -sign * link.hazard(sign * theta)),
    curvatureAt: (theta) => sum((sign) => link.curvature(sign * theta)),
    bound: sum(() => link.curvatureBound),
    best: link.quantile(sum((sign) => Number(sign > 0)) / ANSWERS.length),
  };
}

/** The quadratic that touches the loss at `anchor` and lies above it, and where that is lowest. */
export function majoriser(
  loss: CellLoss,
  anchor: number,
): { at(theta: number): number; lowest: number } {
  const [value, slope] = [loss.at(anchor), loss.slopeAt(anchor)];
  return {
    at: (theta) => value + slope * (theta - anchor) + (loss.bound / 2) * (theta - anchor) ** 2,
    lowest: anchor - slope / loss.bound,
  };
}
