// Held-out scores on real files, averaged over five splits.
import { openAsBlob } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scoreHeldOut } from '../../src/data/scoring/held-out';
import { splitCells } from '../../src/data/split';
import { readTable } from '../../src/formats/reading';
import { average } from '../support/numbers';
import { fitted, heldOutChances } from '../support/problems';
import { hasRealData, realDataPath, runsLarge, SKIPPED_WITHOUT_DATA } from '../support/real-data';

/** Each file's log-loss under the NumPy prototype of bayes. */
const FILES = [
  { path: 'house-votes-84/house-votes-84.data', prototype: 0.417 },
  { path: 'polis-seattle/votes.csv', prototype: 0.52 },
  { path: 'species/AWTtest_pa_bird.csv', prototype: 0.45 },
  {
    path: 'voteview/S116_votes.csv.gz',
    prototype: 0.117,
    options: { yes: ['1', '2', '3'], no: ['4', '5', '6'] },
  },
  { path: 'eedi/train_data.csv', prototype: 0.558 },
  { path: 'llm-benchmarks/combine.csv.gz', prototype: 0.403, isLarge: true },
  { path: 'movielens-100k/u.data', prototype: 0.543, share: 0.05 },
  {
    path: 'movielens-1m/ratings.csv.gz',
    prototype: 0.493,
    share: 0.05,
    leastAccuracy: 0.752,
    isLarge: true,
  },
];

describe.skipIf(!hasRealData)(`bayes with defaults (${SKIPPED_WITHOUT_DATA})`, () => {
  const files = FILES.filter(({ isLarge }) => runsLarge || !isLarge);
  it.each(files)('is within 4% of the prototype on $path', { timeout: 900_000 }, async (file) => {
    const { path, prototype, options, share = 0.2, leastAccuracy } = file;
    const { observations } = await readTable(
      await openAsBlob(realDataPath(`data/${path}`)),
      options,
    );
    const scores = [1, 2, 3, 4, 5].map((seed) => {
      const split = splitCells(observations, share, seed, 'holdout');
      const { estimate } = fitted(split.training, { seed });
      return scoreHeldOut(heldOutChances(estimate, split), split.held.levels);
    });
    const [logLoss, accuracy] = ['logLoss', 'accuracy'].map((name) =>
      average(scores.map((one) => one[name])),
    );
    console.log(`${path}: log-loss ${logLoss.toFixed(4)}, accuracy ${accuracy.toFixed(4)}`);
    expect(logLoss).toBeLessThanOrEqual(1.04 * prototype);
    if (leastAccuracy) expect(accuracy).toBeGreaterThanOrEqual(leastAccuracy);
  });
});
