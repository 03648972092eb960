import type { Factors } from '../../compute/linalg/factors';

/** Shortens each row whose squared norm is over the bound. */
export function clipRows(factors: Factors, bound: number): void {
  const { dot, combine } = factors.workspace.kernels;
  for (let index = 0; index < factors.rows; index++) {
    const row = factors.addressOf(index);
    const squaredNorm = dot(row, row, factors.width);
    if (squaredNorm <= bound) continue;
    combine(row, Math.sqrt(bound / squaredNorm), row, 0, row, factors.width);
  }
}
