// The priors in terms of details, so that a row or a column that the fit never saw can have them too.
import { range } from 'd3-array';
import { type Axis, detailOf } from '../../data/axis';
import { encoded, type EncodedDetail } from '../../data/details/encoding';
import type { FeatureGroup } from './features';
import type { DetailPrior, Gaussian } from './posterior';
import { isInUse } from './judge-details';
import type { Population } from './population';
import { averageRow } from '../../compute/linalg/factors';

export function asGroup({ encoding, values }: EncodedDetail): FeatureGroup {
  return { name: encoding.name, width: encoding.centres.length, values };
}

/** Of the details that are still in use, if any are. `fitted` are the population's posteriors. */
export function detailPriorOf(
  { priors, groups }: Pick<Population, 'priors' | 'groups'>,
  details: EncodedDetail[],
  fitted: Gaussian,
): DetailPrior | undefined {
  const firstDetail = groups.length - details.length;
  const used = details
    .map((detail, place) => ({ detail, group: groups[firstDetail + place] }))
    .filter(({ group }) => isInUse(priors, group));
  if (used.length === 0) return undefined;

  const shifts = new Float64Array(fitted.means.length);
  const effects = used.map(({ detail, group: { first, width, scale } }) => {
    const weights = range(first, first + width).flatMap((feature) =>
      priors.map((prior) => Math.fround(scale * prior.weights[feature])),
    );
    addShifts(detail, weights, shifts);
    return { encoding: detail.encoding, weights };
  });

  // Not the priors' own variances, which leave out all that the gap pattern explains.
  const width = priors.length;
  const rest = fitted.means.map((mean, at) => mean - shifts[at]);
  const means = averageRow(rest, width);
  const squares = rest.map((mean, at) => (mean - means[at % width]) ** 2 + fitted.variances[at]);
  const variances = averageRow(squares, width);
  return {
    effects,
    means: Array.from(means, Math.fround),
    variances: Array.from(variances, Math.fround),
  };
}

/** Adds how far one detail moves each coordinate of each row to `shifts`, which is row-major. */
export function addShifts(
  { encoding, values }: EncodedDetail,
  weights: number[],
  shifts: Float64Array,
): void {
  const features = encoding.centres.length;
  const width = weights.length / features;
  for (let at = 0; at < values.length; at++) {
    const [first, feature] = [Math.floor(at / features) * width, at % features];
    for (let k = 0; k < width; k++) shifts[first + k] += values[at] * weights[feature * width + k];
  }
}

/** Whether each of an axis's ids has any of the details that informed the fit. */
export function describedAmong(axis: Axis, prior: DetailPrior | undefined): boolean[] {
  const details = prior?.effects.map(({ encoding }) => detailOf(axis, encoding.name)) ?? [];
  return axis.ids.map((_, place) => details.some((detail) => detail?.texts[place]));
}

/**
 * What is expected of each of an axis's ids before its answers are seen. `usual` is of one without
 * details. `refined` may adjust an id's prior by what else is known of it.
 */
export function priorsOf(
  axis: Axis,
  prior: DetailPrior | undefined,
  usual: Gaussian,
  refined: (start: Gaussian, place: number) => Gaussian = (start) => start,
): Gaussian[] {
  const { effects = [], means = [], variances = [] } = prior ?? {};
  const average = { means: Float64Array.from(means), variances: Float64Array.from(variances) };
  const shifts = new Float64Array(axis.ids.length * means.length);
  for (const { encoding, weights } of effects) addShifts(encoded(encoding, axis), weights, shifts);
  return describedAmong(axis, prior).map((isDescribed, place) => {
    const own = refined(isDescribed ? average : usual, place);
    if (!isDescribed) return own;
    const moved = own.means.map((mean, k) => Math.fround(mean + shifts[place * means.length + k]));
    return { ...own, means: moved };
  });
}
