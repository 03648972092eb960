// The priors in terms of details, so that a row or a column that the fit never saw can have them too.
import { range } from 'd3-array';
import { type Axis, detailOf } from '../../data/axis';
import { encoded, type EncodedDetail } from '../../data/details/encoding';
import type { FeatureGroup } from './features';
import type { DetailPrior, Gaussian } from './posterior';
import { isInUse } from './judge-details';
import type { Population } from './population';

export function asGroup({ encoding, values }: EncodedDetail): FeatureGroup {
  return { name: encoding.name, width: encoding.centres.length, values };
}

/** Of the details that are still in use, if any are. */
export function detailPriorOf(
  { priors, groups, cells }: Pick<Population, 'priors' | 'groups' | 'cells'>,
  details: EncodedDetail[],
): DetailPrior | undefined {
  const firstDetail = groups.length - details.length;
  const effects = details.flatMap(({ encoding }, detail) => {
    const group = groups[firstDetail + detail];
    if (!isInUse(priors, group)) return [];
    const weights = range(group.first, group.first + group.width).flatMap((feature) =>
      priors.map((prior) => Math.fround(group.scale * prior.weights[feature])),
    );
    return { encoding, weights };
  });
  if (effects.length === 0) return undefined;
  // The weights are themselves in doubt, by about one row's worth for each detail.
  const doubt = effects.length / cells.rows;
  const variances = priors.map(({ variance, spread }) => Math.fround(variance + doubt * spread));
  return { effects, means: priors.map(({ weights }) => Math.fround(weights[0])), variances };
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
