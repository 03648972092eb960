// The rows' prior in terms of which columns a row answered, so that a new row can have it too.
import { sum } from 'd3-array';
import { Matrix, product } from '../../compute/linalg/matrix';
import { Workspace } from '../../compute/wasm/workspace';
import type { PlacedGroup } from './features';
import type { GapRecipe } from './gap-pattern';
import type { GapPrior, Gaussian } from './posterior';
import type { Prior } from './prior';

/** `groups` are the rows': the intercept, and then those of `findGapPattern`. */
export function gapPriorOf(priors: Prior[], groups: PlacedGroup[], recipe: GapRecipe): GapPrior {
  const [, count, curve, pattern] = groups;
  const { basis, usualLogCount, fewestAnswers } = recipe;
  /** The weights of a group's features as they were before they were standardised. */
  const rawWeights = ({ weights }: Prior, { first, width, scale }: PlacedGroup): number[] =>
    Array.from(weights.subarray(first, first + width), (weight) => scale * weight);
  const atCentres = (prior: Prior, group: PlacedGroup): number =>
    sum(rawWeights(prior, group), (weight, k) => weight * group.centres[k]);

  const workspace = new Workspace();
  const weights = priors.flatMap((prior) => rawWeights(prior, pattern));
  const pulls = product(
    Matrix.from(workspace, basis.length / pattern.width, pattern.width, basis),
    Matrix.from(workspace, priors.length, pattern.width, weights).transposed,
  );
  return {
    polynomials: priors.map((prior) => [
      prior.weights[0] - sum([count, curve, pattern], (group) => atCentres(prior, group)),
      ...rawWeights(prior, count),
      ...rawWeights(prior, curve),
    ]),
    pulls: pulls.values.map(Math.fround),
    variances: priors.map(({ variance }) => variance),
    usualLogCount,
    fewestAnswers,
  };
}

/**
 * What is expected of a row that answered these columns. With fewer answers than the known rows
 * have, their choice tells less, and the prior falls back towards `usual`, which is any row's.
 */
export function priorGiven(gapPrior: GapPrior, columns: Int32Array, usual: Gaussian): Gaussian {
  const { polynomials, pulls, variances, usualLogCount, fewestAnswers } = gapPrior;
  if (columns.length === 0) return usual;
  const count = Math.max(columns.length, fewestAnswers);
  const trust = columns.length / count;
  const log = Math.log1p(count) - usualLogCount;

  const means = polynomials.map((terms, k) => {
    const pull = sum(columns, (column) => pulls[column * polynomials.length + k]) / trust;
    return sum(terms, (term, power) => term * log ** power) + pull / Math.sqrt(count);
  });
  const blend = (from: Float64Array, to: number[]): Float64Array =>
    from.map((value, k) => value + trust * (to[k] - value));
  return { means: blend(usual.means, means), variances: blend(usual.variances, variances) };
}
