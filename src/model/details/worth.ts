// What each detail was worth to a fit.
import { range, sum } from 'd3-array';
import { otherSide, type Side } from '../../compute/linalg/factors';
import { SIDE_NOUNS } from '../../data/dataset';
import type { EncodedDetail } from '../../data/details/encoding';
import { addShifts } from '../../methods/bayes/detail-prior';
import { averageOf, type Posterior } from '../../methods/bayes/posterior';

export interface Worth {
  of: 'row' | 'column';
  name: string;
  /** False if the answers did not bear it out. */
  isUsed: boolean;
  /** Of how the rows, or the columns, differ in θ. Details that say the same divide it. */
  share: number;
}

/** E[v vᵀ] over a side, row-major. */
function secondMoments({ means, variances }: Posterior, side: Side): Float64Array {
  const width = means.rank;
  const count = means[side].length / width;
  const moments = new Float64Array(width * width);
  for (let first = 0; first < means[side].length; first += width) {
    for (let k = 0; k < width; k++) {
      moments[k * width + k] += variances[side][first + k] / count;
      for (let l = 0; l < width; l++) {
        moments[k * width + l] += (means[side][first + k] * means[side][first + l]) / count;
      }
    }
  }
  return moments;
}

/**
 * Pratt's measure: the covariance of a detail's part of θ with θ, over the variance of θ, both from
 * row to row. The shares add up to what all the details explain.
 */
export function worthsOf(posterior: Posterior, side: Side, details: EncodedDetail[]): Worth[] {
  if (details.length === 0) return [];
  const [means, width] = [posterior.means[side], posterior.means.rank];
  const centre = averageOf(posterior, side, range(means.length / width)).means;
  const moments = secondMoments(posterior, otherSide(side));
  const deviations = means.map((mean, at) => mean - centre[at % width]);
  const weighed = deviations.map((_, at) => {
    const k = at % width;
    let total = 0;
    for (let l = 0; l < width; l++) total += moments[k * width + l] * deviations[at - k + l];
    return total;
  });
  const covarianceWith = (parts: Float64Array): number =>
    sum(parts, (part, at) => part * weighed[at]);
  const doubt = sum(
    posterior.variances[side],
    (variance, at) => variance * moments[(at % width) * (width + 1)],
  );
  const variance = covarianceWith(deviations) + doubt;

  return details.map((detail) => {
    const { name } = detail.encoding;
    const effect = posterior.detailPriors?.[side]?.effects.find(
      ({ encoding }) => encoding.name === name,
    );
    const shifts = new Float64Array(effect ? means.length : 0);
    if (effect) addShifts(detail, effect.weights, shifts);
    return {
      of: SIDE_NOUNS[side],
      name,
      isUsed: !!effect,
      share: covarianceWith(shifts) / variance || 0,
    };
  });
}
