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
