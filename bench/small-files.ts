// Bayes beside mirt, the usual tool for item response models, on the files small enough for it.
import { openAsBlob } from 'node:fs';
import { scoreHeldOut } from '../src/data/scoring/held-out';
import { splitCells } from '../src/data/split';
import { readTable } from '../src/formats/reading';
import { average } from '../test/support/numbers';
import { fitted, heldOutChances } from '../test/support/problems';
import { realDataPath } from '../test/support/real-data';
import { startPeer } from './peers';
import { rounded } from './timing';

const FILES = [
  'house-votes-84/house-votes-84.data',
  'polis-seattle/votes.csv',
  'species/AWTtest_pa_bird.csv',
];
const SEEDS = [1, 2, 3, 4, 5];
/** Three take mirt minutes for each split. */
const DIMENSIONS = [1, 2];

function averaged(runs: number[][]): { seconds: number; logLoss: number } {
  const [seconds, logLoss] = [0, 1].map((place) => average(runs.map((run) => run[place])));
  return { seconds, logLoss };
}

export async function benchSmallFiles(): Promise<void> {
  const rows = [];
  for (const path of FILES) {
    const { observations } = await readTable(await openAsBlob(realDataPath(`data/${path}`)));
    const splits = SEEDS.map((seed) => splitCells(observations, 0.2, seed, 'holdout'));
    const files = splits.flatMap(({ training, held }, index) => [
      [`training${index}`, training],
      [`held${index}`, held],
    ]);
    const mirt = startPeer('mirt', Object.fromEntries(files));
    if (!mirt) return;

    const ours = averaged(
      splits.map((split, index) => {
        const { estimate, totalMs } = fitted(split.training, { seed: SEEDS[index] });
        return [
          totalMs / 1000,
          scoreHeldOut(heldOutChances(estimate, split), split.held.levels).logLoss,
        ];
      }),
    );
    const theirs = [];
    for (const dimensions of DIMENSIONS) {
      const runs = [];
      for (const index of splits.keys()) runs.push(await mirt.ask(index, dimensions));
      theirs.push({ dimensions, ...averaged(runs) });
    }
    mirt.close();

    const [best] = theirs.toSorted((a, b) => a.logLoss - b.logLoss);
    rows.push({
      path,
      bayes: rounded(ours.logLoss),
      mirt: rounded(best.logLoss),
      dimensions: best.dimensions,
      'mirt’s time / bayes’s': rounded(best.seconds / ours.seconds),
    });
  }
  console.log(
    'Held-out log-loss. mirt’s dimensions are chosen on those same cells, in its favour.',
  );
  console.table(rows);
}
