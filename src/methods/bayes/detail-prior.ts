// The priors in terms of details, so that a row or a column that the fit never saw can have them too.
import { range } from 'd3-array';
import { type Axis, detailOf } from '../../data/axis';
import { encoded, type EncodedDetail } from '../../data/details/encoding';
import type { FeatureGroup, PlacedGroup } from './features';
import type { DetailPrior, Gaussian } from './posterior';
import type { Prior } from './prior';

export function asGroup({ encoding, values }: EncodedDetail): FeatureGroup {
  return { name: encoding.name, width: encoding.centres.length, values };
}

/** The details' groups are the last of all. */
export function detailPriorOf(
  { priors, groups }: { priors: Prior[]; groups: PlacedGroup[] },
  details: EncodedDetail[],
): DetailPrior | undefined {
  if (details.length === 0) return undefined;
  const effects = groups.slice(-details.length).map(({ first, width, scale }, detail) => ({
    encoding: details[detail].encoding,
    weights: range(first, first + width).flatMap((feature) =>
      priors.map(({ weights }) => Math.fround(scale * weights[feature])),
    ),
  }));
  return { effects, variances: priors.map(({ variance }) => Math.fround(variance)) };
}

/** Adds how far one detail moves each coordinate of each row to `shifts`, which is row-major. */
export function addShifts({ encoding, values }: EncodedDetail, weights: number[], shifts: Float64Array): void {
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

/** What is expected of each of an axis's ids before its answers are seen. `usual` is of any one. */
export function priorsOf(axis: Axis, prior: DetailPrior | undefined, usual: Gaussian): Gaussian[] {
  if (!prior) return axis.ids.map(() => usual);
  const width = usual.means.length;
  const shifts = new Float64Array(axis.ids.length * width);
  for (const { encoding, weights } of prior.effects) {
    const texts = detailOf(axis, encoding.name)?.texts.slice(0, axis.ids.length);
    if (texts) addShifts(encoded(encoding, texts), weights, shifts);
  }
  const variances = Float64Array.from(prior.variances);
  return describedAmong(axis, prior).map((isDescribed, place) => {
    if (!isDescribed) return usual;
    return { means: usual.means.map((mean, k) => mean + shifts[place * width + k]), variances };
  });
}
