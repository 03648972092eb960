// When some row's answers can be separated perfectly, the likelihood has no maximum: the factors
// grow for ever while the objective creeps down. test/methods/divergence.test.ts holds the settings
// on which these limits were tuned.
import { type LinkName, LINKS } from '../../compute/links/links';

/** How much the peak must have grown over the second half of the run. */
const LEAST_GROWTH = 1.3;

/**
 * A spiky matrix has honest entries well past saturation, which a converging run is still
 * approaching when it stops. So a run that stopped by itself must be this much further out.
 */
const FURTHER_IF_SETTLED = 4;

/** `peaks` holds the largest |θ|/σ on an observed cell, at each iterate. */
export function isDiverging(peaks: number[], link: LinkName, hasSettled: boolean): boolean {
  const last = peaks.length - 1;
  const limit = LINKS[link].saturation * (hasSettled ? FURTHER_IF_SETTLED : 1);
  return peaks[last] > limit && peaks[last] > LEAST_GROWTH * peaks[Math.ceil(last / 2)];
}
