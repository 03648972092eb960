// The loss and its gradient as anyone would write them in JavaScript: typed arrays, one loop, and
// a quick seven-digit normal tail (Abramowitz and Stegun 26.2.17), so that it is no straw man.
import type { LowRank } from '../src/compute/linalg/factors';
import type { Noise } from '../src/compute/links/links';
import type { Observations } from '../src/compute/observations';

export function plainGradient(
  { rows, rowStarts, columnIndices, levels }: Observations,
  { U, V, rank }: LowRank,
  { link, sigma }: Noise,
): { loss: number; gradient: Float64Array } {
  const gradient = new Float64Array(U.length + V.length);
  const isProbit = link === 'probit';
  let loss = 0;
  for (let row = 0; row < rows; row++) {
    for (let cell = rowStarts[row]; cell < rowStarts[row + 1]; cell++) {
      const u = row * rank;
      const v = columnIndices[cell] * rank;
      let theta = 0;
      for (let k = 0; k < rank; k++) theta += U[u + k] * V[v + k];
      const scale = (2 * levels[cell] - 1) / sigma;
      const z = scale * theta;

      let chance, density;
      if (isProbit) {
        const t = 1 / (1 + 0.2316419 * Math.abs(z));
        const series =
          t *
          (0.31938153 +
            t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        density = 0.3989422804014327 * Math.exp(-0.5 * z * z);
        chance = z < 0 ? density * series : 1 - density * series;
      } else {
        chance = 1 / (1 + Math.exp(-z));
        density = chance * (1 - chance);
      }
      loss -= Math.log(chance);

      const slope = (-scale * density) / chance;
      for (let k = 0; k < rank; k++) {
        gradient[u + k] += slope * V[v + k];
        gradient[U.length + v + k] += slope * U[u + k];
      }
    }
  }
  return { loss, gradient };
}
