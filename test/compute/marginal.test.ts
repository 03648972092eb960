import { describe, expect, it } from 'vitest';
import { LINK_NAMES, LINKS } from '../../src/compute/links/links';
import { marginalScore } from '../../src/compute/links/marginal';
import { meanOver } from '../oracle/gaussian';
import { oracleProbability } from '../oracle/links';
import { expectRelative } from '../support/numbers';

describe.each(LINK_NAMES)('the mean of the %s link over a Gaussian', (link) => {
  const chanceOf = (mean, deviation) =>
    LINKS[link].probability(marginalScore(link, mean, deviation));

  it('is the integral to within 0.5% of itself, however rare', () => {
    for (const deviation of [0, 0.01, 0.3, 1, 1.7, 3, 6, 12]) {
      for (const mean of [0, -0.1, -1, -2.5, -4, -6.9, -9, 3]) {
        const exact = meanOver(mean, deviation, (z) => oracleProbability(z, { link, sigma: 1 }));
        expectRelative(chanceOf(mean, deviation), exact, 0.005, `${mean} ± ${deviation}`);
        expect(Math.abs(chanceOf(mean, deviation) - exact)).toBeLessThan(1e-4);
      }
    }
  });

  it('rises with the mean, past the ends of its table too', () => {
    for (const deviation of [0.2, 2, 9, 500]) {
      const scores = Array.from({ length: 4001 }, (_, k) =>
        marginalScore(link, Math.sinh(k / 200 - 10), deviation),
      );
      expect(scores.slice(1).every((score, k) => score > scores[k])).toBe(true);
    }
  });
});
