import type { Task } from '../../base/task';

export interface Backtracking {
  /** The objective at step 0. */
  value: number;
  /** Its derivative along the search direction. */
  slope: number;
  /** Moves the trial point to this step, and returns the objective there. */
  valueAt(step: number): number;
  firstStep?: number;
  /** Armijo's c: the share of the decrease promised by the slope that a step must deliver. */
  sufficientShare?: number;
  shrink?: number;
}

export interface Accepted {
  step: number;
  value: number;
}

/** A step under this share of the first moves the objective by no more than rounding. */
const SMALLEST_STEP_SHARE = 1e-14;

/**
 * Armijo's line search. The accepted step is the last one tried, so whatever `valueAt` wrote is
 * current. The result is undefined when no step descends.
 */
export function* backtrack(search: Backtracking): Task<Accepted | undefined> {
  const { slope, firstStep = 1, sufficientShare = 1e-4, shrink = 0.5 } = search;
  if (!(slope < 0 && firstStep < Infinity)) return undefined;

  for (let step = firstStep; step > SMALLEST_STEP_SHARE * firstStep; step *= shrink) {
    const value = search.valueAt(step);
    yield;
    if (value <= search.value + sufficientShare * step * slope) return { step, value };
  }
  return undefined;
}
