import type { Shape } from '../../compute/linalg/factors';

/** Ten times the paper's largest problem. Past it, each iteration takes several seconds. */
const MOST_CELLS = 100_000_000;

/** The refusal of a method that checks its bound on every cell, observed or not. */
export function declineIfHuge(name: string, { rows, columns }: Shape): string | undefined {
  if (rows * columns <= MOST_CELLS) return undefined;
  return (
    `${name} visits all ${rows} × ${columns} cells at every step, and its limit is ` +
    `${MOST_CELLS / 1e6} million. Choose a method that visits only the answers, such as MMGN.`
  );
}
