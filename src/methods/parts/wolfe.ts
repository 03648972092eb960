import type { Task } from '../../base/task';
import type { Accepted } from './backtracking';

export interface ValueAndSlope {
  value: number;
  /** The derivative along the search direction. */
  slope: number;
}

/** The usual constants for a quasi-Newton method (Nocedal and Wright, section 3.1). */
const SUFFICIENT_SHARE = 1e-4;
const FLATTENING = 0.9;

const GROWTH = 4;
const MOST_TRIALS = 50;

/**
 * Finds a step, trying 1 first, that meets Wolfe's conditions: enough decrease, and a flatter
 * slope. An infinite value marks a step as too long. The accepted step is the last one tried.
 */
export function* searchWolfe(
  origin: ValueAndSlope,
  tryStep: (step: number) => ValueAndSlope,
): Task<Accepted | undefined> {
  if (!(origin.slope < 0)) return undefined;
  let short = { step: 0, ...origin };
  let long: Accepted | undefined;

  for (let step = 1, trials = 0; trials < MOST_TRIALS; trials++) {
    const { value, slope } = tryStep(step);
    yield;
    if (!(value <= origin.value + SUFFICIENT_SHARE * step * origin.slope)) long = { step, value };
    else if (slope < FLATTENING * origin.slope) short = { step, value, slope };
    else return { step, value };
    step = long ? interpolate(short, long) : GROWTH * step;
  }
  return short.step > 0 ? { step: short.step, value: tryStep(short.step).value } : undefined;
}

/** The lowest point of the parabola through both ends, kept well inside them. */
function interpolate(short: Accepted & ValueAndSlope, long: Accepted): number {
  const span = long.step - short.step;
  const promised = -short.slope * span;
  const share = promised / (2 * (long.value - short.value + promised));
  return short.step + span * (share > 0 ? Math.min(0.9, Math.max(0.1, share)) : 0.5);
}
