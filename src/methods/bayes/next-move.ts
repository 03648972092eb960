// After each sweep: whether to sweep again, to change the rank, or to stop.
import { factorCountOf, type Posterior, usedFactors } from './posterior';

/** Unneeded factors take about this many sweeps to shrink away. If none has, more are added. */
const SWEEPS_BEFORE_GROWING = 10;

/** A factor whose variance keeps less than this share in a sweep is on its way out. */
const STEADY_SHARE = 0.95;

export const MOST_SWEEPS = 30;

/** On the root mean square change of E[θ]/σ in a sweep. */
const TOLERANCE = 1e-3;

/**
 * A sweep has also changed nothing that matters when E[θ] moves by less than this share of its
 * own uncertainty, and no factor is shrinking. Large tables stop here, several times sooner.
 */
const SHARE_OF_DEVIATION = 0.03;

/** The run so far. */
export interface Progress {
  posterior: Posterior;
  sweeps: number;
  sweepsSinceGrowing: number;
  /** The most factors worth having: once one has shrunk away, no more are tried. */
  ceiling: number;
}

/** Each is a mean over all cells, except the variance of the weakest factor. */
export type Measures = Record<'squaredMean' | 'secondMoment' | 'weakest', number>;

export interface Sweep {
  before: Measures;
  now: Measures;
  /** The mean square change of E[θ]/σ. */
  squaredChange: number;
  wasDamped: boolean;
}

export type Exit = 'settled' | 'sweep-limit';
export type Move = 'sweep' | 'grow' | 'shrink' | Exit;

function hasSettled({ before, now, squaredChange, wasDamped }: Sweep): boolean {
  if (squaredChange <= TOLERANCE ** 2) return true;
  if (wasDamped || now.weakest < before.weakest) return false;
  return squaredChange <= SHARE_OF_DEVIATION ** 2 * (now.secondMoment - now.squaredMean);
}

export function nextMove(last: Sweep, progress: Progress): Move {
  const { posterior, sweeps, sweepsSinceGrowing, ceiling } = progress;
  const rank = factorCountOf(posterior);
  const hasIdleFactor = usedFactors(posterior.priors).length < rank;
  const mayGrow =
    !hasIdleFactor && rank < ceiling && last.now.weakest >= STEADY_SHARE * last.before.weakest;

  if (hasSettled(last)) return mayGrow ? 'grow' : 'settled';
  if (sweepsSinceGrowing >= SWEEPS_BEFORE_GROWING) {
    if (mayGrow) return 'grow';
    if (sweeps >= MOST_SWEEPS) return 'sweep-limit';
  }
  return hasIdleFactor ? 'shrink' : 'sweep';
}
