// Each preset shows what its description says.
import { expect, it } from 'vitest';
import { presetOf, PRESETS } from '../../src/app/explore/presets';
import { exploreSchema, fitSettingsOf, simulationOf } from '../../src/app/explore/settings';
import { TruthScorer } from '../../src/model/truth';
import { fitted, simulated } from '../support/problems';

function race(id, changes = {}) {
  const settings = { ...PRESETS.find((preset) => preset.id === id).settings, ...changes };
  const { observations, truth, noise, largestEntry } = simulated(simulationOf(settings));
  const runs = settings.methods.map((method) => {
    const run = fitted(observations, { ...fitSettingsOf(settings, method), alpha: largestEntry });
    return {
      ...run,
      method,
      error: new TruthScorer(truth, noise).score(run.estimate).relativeError,
    };
  });
  return runs.sort((a, b) => a.error - b.error);
}

it.each(PRESETS)('$id is valid, and is recognised under any seed', (preset) => {
  expect(exploreSchema.parse(preset.settings)).toEqual(preset.settings);
  expect(presetOf({ ...preset.settings, seed: 9 })).toBe(preset);
  expect(presetOf({ ...preset.settings, alpha: 2 })).toBeUndefined();
});

it('MMGN wins one race and loses the other', () => {
  expect(race('mmgn-wins')[0].method).toBe('mmgn');
  expect(race('mmgn-loses').at(-1).method).toBe('mmgn');
});

it('more noise helps', () => {
  expect(race('noise-helps', { sigma: 0.1 })[0].error).toBeLessThan(
    race('noise-helps')[0].error / 3,
  );
});

it('the wrong rank hurts, and validation finds the right one', () => {
  expect(race('wrong-rank')[0].error).toBeGreaterThan(
    5 * race('wrong-rank', { givenRank: 2 })[0].error,
  );
  expect(race('validation').map(({ rank }) => rank)).toEqual([3, 3]);
});

it('no best fit exists', () => {
  expect(race('diverging')[0].stop).toBe('diverging');
});

it('five levels give under half the error of two', () => {
  const mmgn = (changes) => race('levels', { methods: ['mmgn'], ...changes })[0].error;
  expect(mmgn({})).toBeLessThan(mmgn({ levels: 2 }) / 2);
});
