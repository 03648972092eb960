// A column as a question in a test. The page draws these, and so they need no model.
import { sort, sum } from 'd3-array';

/** The log odds of a yes are `intercept` + `slope` × a row's level, in standard deviations. */
export interface Curve {
  intercept: number;
  slope: number;
  slopeError: number;
}

export function chanceOn({ intercept, slope }: Omit<Curve, 'slopeError'>, level: number): number {
  return 1 / (1 + Math.exp(-intercept - slope * level));
}

export interface Choice {
  option: string;
  isRight: boolean;
  count: number;
  /** The mean level of the rows that chose it, in standard deviations. */
  level: number;
}

/** Options that fewer than this share chose say little about who chooses them. */
const RARE_SHARE = 0.1;

/** The option that the strongest rows chose, where the key has another. */
export function likelierKey(choices: Choice[]): Choice | undefined {
  const total = sum(choices, ({ count }) => count);
  const common = choices.filter(({ count }) => count >= RARE_SHARE * total);
  const strongest = sort(common, ({ level }) => -level).at(0);
  return strongest?.isRight ? undefined : strongest;
}

/** The length of a short test, unless the user gives another. */
export const USUAL_PICKS = 10;
