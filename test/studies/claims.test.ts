import { expect, test } from 'vitest';
import { median } from '../../src/studies/statistics';
import { verdictsOf } from '../../src/studies/claims/verdicts';
import { paceFrom } from '../../src/studies/pace';
import { slotsOf, standardPlan } from '../../src/studies/plan';
import { emptyResults } from '../../src/studies/results';
import { pairedRatios } from '../../src/studies/statistics';

/** Results whose figures are whatever `figuresOf` makes up for each run. */
function madeUp(id, figuresOf, { quick = false, data = undefined } = {}) {
  const { design, scope } = standardPlan(id, quick);
  const plan = { design: { ...design, data }, scope: { ...scope, replicates: 3 } };
  const usual = { spikiness: 3, relativeError: 1, hellinger: 1, seconds: 1 };
  const runs = slotsOf(plan).map((slot) => ({
    ...slot,
    ...usual,
    ...figuresOf({ ...slot.setting, ...slot }),
  }));
  return { ...emptyResults(plan), runs };
}

function verdictOn(results, words) {
  return verdictsOf(results).find(({ text }) => text.includes(words));
}

const MOVIELENS = { data: { observed: 1_000_209 } };
const only =
  (who, figures) =>
  ({ method }) =>
    method === who ? figures : {};

test.each([
  [
    'noise',
    'U-shaped',
    ({ sigma }) => ({ relativeError: sigma + 0.1 / sigma }),
    ({ sigma }) => ({ relativeError: sigma }),
  ],
  [
    'noise',
    'U-shaped',
    ({ sigma }) => ({ relativeError: sigma + 0.1 / sigma }),
    ({ sigma }) => ({ relativeError: 1 / sigma }),
  ],
  [
    'noise',
    'highest error',
    only('tracenorm', { relativeError: 2 }),
    ({ method, sigma }) => ({ relativeError: method === 'tracenorm' && sigma < 0.2 ? 2 : 1 }),
  ],
  ['noise', 'spikiness', () => ({ spikiness: 2.95 }), () => ({ spikiness: 3.2 })],
  [
    'noise',
    'fastest',
    only('mmgn', { seconds: 0.9 }),
    ({ method }) => ({ seconds: { mmgn: 0.9, gd: 0.8 }[method] ?? 1 }),
  ],
  [
    'noise',
    'about as accurate',
    only('gd', { relativeError: 1.2 }),
    only('gd', { relativeError: 1.3 }),
  ],
  [
    'fraction',
    'Error falls',
    ({ fraction }) => ({ relativeError: 1 / fraction }),
    ({ fraction, method }) => ({
      relativeError: method === 'gd' && fraction === 0.8 ? 2 : 1 / fraction,
    }),
  ],
  [
    'fraction',
    'every fraction',
    only('tracenorm', { relativeError: 2 }),
    ({ method, fraction }) => ({ relativeError: method === 'tracenorm' && fraction > 0.2 ? 2 : 1 }),
  ],
  [
    'rank',
    'Error rises',
    ({ rank }) => ({ relativeError: rank }),
    ({ rank }) => ({ relativeError: 1 / rank }),
  ],
  [
    'fitted-rank',
    'Validation picks',
    ({ rank }) => ({ logLoss: 1 + Math.abs(rank - 5) }),
    ({ rank }) => ({ logLoss: 1 + Math.abs(rank - 6) }),
  ],
  [
    'value-range',
    'MMGN scores',
    () => ({ relativeError: 0.022, hellinger: 5e-4 }),
    () => ({ relativeError: 0.022, hellinger: 4e-4 }),
  ],
  [
    'value-range',
    'ahead of TraceNorm',
    only('tracenorm', { relativeError: 2, hellinger: 2 }),
    only('tracenorm', { relativeError: 2, hellinger: 0.5 }),
  ],
  ['movielens', 'MMGN’s accuracy', () => ({ accuracy: 0.746 }), () => ({ accuracy: 0.736 })],
])('%s: the verdict on "%s" follows the runs', (id, words, agreeing, disagreeing) => {
  const options = id === 'movielens' ? MOVIELENS : {};
  expect(verdictOn(madeUp(id, agreeing, options), words).outcome).toBe('holds');
  expect(verdictOn(madeUp(id, disagreeing, options), words).outcome).toBe('differs');
});

test('a verdict quotes the step that breaks a trend', () => {
  const results = madeUp('size', ({ rows, method }) => ({
    relativeError: method === 'gd' && rows === 2500 ? 0.9 : 1000 / rows,
  }));
  expect(verdictOn(results, 'Error falls').evidence).toBe(
    'Not for GD. GD has 0.500 at m = 2000 and 0.900 at m = 2500.',
  );
});

test('nothing is judged on half a curve, on a missing method, or at another size or data set', () => {
  const falling = madeUp('fraction', ({ fraction }) => ({ relativeError: 1 / fraction }));
  const half = { ...falling, runs: falling.runs.filter(({ setting }) => setting.fraction < 0.5) };
  expect(verdictOn(half, 'Error falls').outcome).toBe('untested');

  const alone = {
    ...falling,
    scopes: [{ ...falling.scopes[0], methods: ['mmgn'] }],
    runs: falling.runs.filter(({ method }) => method === 'mmgn'),
  };
  expect(verdictOn(alone, 'Error falls').outcome).toBe('holds');
  expect(verdictOn(alone, 'beats TraceNorm').outcome).toBe('untested');

  expect(
    verdictOn(
      madeUp('noise', () => ({}), { quick: true }),
      'spikiness',
    ).outcome,
  ).toBe('untested');
  const other = madeUp('movielens', () => ({ accuracy: 0.742 }), { data: { observed: 100_000 } });
  expect(verdictOn(other, 'MMGN’s accuracy').outcome).toBe('untested');
});

test('a method with fewer replicates is compared only on the matrices that it saw', () => {
  const run = (method, replicate, seconds) => ({ setting: {}, method, replicate, seconds });
  const runs = [run('mmgn', 1, 2), run('mmgn', 2, 50), run('mmgn', 3, 70), run('tracenorm', 1, 6)];
  expect(pairedRatios(runs, ['tracenorm', 'mmgn'], 'seconds')).toEqual([3]);
  expect(pairedRatios(runs, ['mmgn', 'tracenorm'], 'seconds')).toEqual([1 / 3]);
});

test('a median interpolates, and of nothing is no number', () => {
  expect([median([10, 2, 1, 7]), median([])]).toEqual([4.5, NaN]);
});

test('a run’s time is guessed from the most alike of the earlier runs', () => {
  const slot = (method, sigma) => ({ method, setting: { sigma }, replicate: 1 });
  const pace = paceFrom([
    { ...slot('gd', 1), seconds: 2 },
    { ...slot('gd', 2), seconds: 4 },
    { ...slot('mmgn', 1), seconds: 9 },
  ]);
  expect([slot('gd', 2), slot('gd', 3), slot('bayes', 1)].map(pace)).toEqual([4, 3, 5]);
});
