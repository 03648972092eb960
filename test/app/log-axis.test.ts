import fc from 'fast-check';
import { expect, it } from 'vitest';
import { logAxis } from '../../src/app/charts/layout';

it('a log axis has from three to six ticks, each labelled with its value', () => {
  const exponent = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(exponent(-9, 6), exponent(0, 9), (from, span) => {
      const { tickvals, ticktext } = logAxis([10 ** from, 10 ** (from + span)]);
      expect(tickvals.length).toBeGreaterThanOrEqual(3);
      expect(tickvals.length).toBeLessThanOrEqual(6);
      expect(ticktext.map(Number)).toEqual(tickvals);
    }),
    { seed: 1, numRuns: 500 },
  );
});
