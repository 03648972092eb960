/** The paper's stopping rule: the objective's change, relative to its last value, is small. */
export function hasSettled(previous: number, current: number, tolerance: number): boolean {
  return Math.abs(previous - current) <= tolerance * Math.abs(previous);
}

/** A sum over many cells cannot resolve a relative change under this. */
const RESOLUTION = 1e-12;

/**
 * Why a run ends when no step lowers the objective. If even the slope promised no visible gain,
 * the point is stationary. Otherwise the search has failed.
 */
export function stopWithoutDescent(value: number, slope: number): 'converged' | 'stalled' {
  return Math.abs(slope) <= RESOLUTION * Math.max(1, Math.abs(value)) ? 'converged' : 'stalled';
}

/**
 * Gives a test for each step in turn. One short quasi-Newton step proves nothing: after a long first
 * one, the second can gain almost nothing far from the minimum. test/methods/quasi-newton.test.ts has such a run.
 */
export function settledTwice(tolerance: number): (previous: number, current: number) => boolean {
  let smallSteps = 0;
  return (previous, current) => {
    smallSteps = hasSettled(previous, current, tolerance) ? smallSteps + 1 : 0;
    return smallSteps >= 2;
  };
}
