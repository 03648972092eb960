// MovieLens 1M, where a rating above the mean is a yes.
import { openAsBlob } from 'node:fs';
import { scoreHeldOut } from '../src/data/scoring/held-out';
import { splitCells } from '../src/data/split';
import { readTable, type Table } from '../src/formats/reading';
import { fitted, heldOutChances } from '../test/support/problems';
import { realDataPath } from '../test/support/real-data';
import { scipyToGoal, timeToGoal } from './goal';
import { startPeer } from './peers';
import { rounded, Timed, timeInterleaved } from './timing';

export async function readMovieLens(): Promise<Table> {
  return readTable(await openAsBlob(realDataPath('data/movielens-1m/ratings.csv.gz')));
}

/** Goals, as shares above the best objective. The last is the default tolerance. */
const EXCESSES = [1e-4, 1e-5, 1e-6];

export async function benchRidge(): Promise<void> {
  const { observations } = await readMovieLens();
  const settings = (method: string) => ({ method, rank: 5, ridge: 3 });
  const best = fitted(observations, { ...settings('mmgn-fast'), tolerance: 1e-10 }).objective;
  const scipy = startPeer('SciPy', { training: observations });

  const rows = [];
  for (const excess of EXCESSES) {
    const goal = best * (1 + excess);
    const withScipy = scipy && excess === EXCESSES.at(-1);
    const times = await timeInterleaved(
      {
        fast: () => timeToGoal(observations, settings('mmgn-fast'), goal),
        lbfgs: () => timeToGoal(observations, settings('lbfgs'), goal),
        ...(withScipy && { scipy: () => scipyToGoal(scipy, settings(''), goal) }),
      },
      { rounds: 3, warmsUp: rows.length === 0 },
    );
    rows.push({
      'objective within': excess,
      'mmgn-fast ms': rounded(times.fast),
      'lbfgs / fast': rounded(times.lbfgs / times.fast),
      ...(withScipy && { 'SciPy / fast': rounded(times.scipy / times.fast) }),
    });
  }
  scipy?.close();
  console.log('Rank 5, ridge 3');
  console.table(rows);
}

/** Rank, L2 penalty and learning rate. The first is LIBMF's usual fit. */
const LIBMF_SETTINGS = [10, 20].flatMap((rank) =>
  [0.01, 0.03].flatMap((penalty) => [0.1, 0.2].map((rate) => [rank, penalty, rate])),
);

export async function benchBayes(): Promise<void> {
  const split = splitCells((await readMovieLens()).observations, 0.05, 1, 'holdout');
  const libmf = startPeer('LIBMF', { ...split });
  const accuracies = {};

  const bayes = (name: string, rank?: number) => () => {
    const { estimate, totalMs } = fitted(split.training, { rank });
    accuracies[name] = scoreHeldOut(heldOutChances(estimate, split), split.held.levels).accuracy;
    return new Timed(totalMs);
  };
  const peer = (name: string, settings: number[][]) => async () => {
    const results = [];
    for (const setting of settings) results.push(await libmf.ask(...setting));
    accuracies[name] = Math.max(...results.map(([, accuracy]) => accuracy));
    return new Timed(1000 * results.reduce((sum, [seconds]) => sum + seconds, 0));
  };
  const entrants = [
    ['bayes, rank 10', bayes, 10],
    ['bayes, own rank', bayes, undefined],
    ...(libmf
      ? [
          ['LIBMF, one fit', peer, LIBMF_SETTINGS.slice(0, 1)],
          ['LIBMF, best of 8', peer, LIBMF_SETTINGS],
        ]
      : []),
  ];
  const works = Object.fromEntries(
    entrants.map(([name, make, setting]) => [name, make(name, setting)]),
  );
  const times = await timeInterleaved(works, { rounds: 3, warmsUp: false });
  libmf?.close();

  console.log('5% held out. LIBMF’s best setting is chosen on those same cells, in its favour.');
  console.table(
    Object.entries(times).map(([name, ms]) => ({
      name,
      seconds: rounded(ms / 1000),
      'time / bayes at its own rank': rounded(ms / times['bayes, own rank']),
      'accuracy %': Number((100 * accuracies[name]).toFixed(2)),
    })),
  );
}

export async function benchReading(): Promise<void> {
  const { observations } = await readMovieLens();
  const { reading, fitting } = await timeInterleaved(
    { reading: readMovieLens, fitting: () => fitted(observations, {}) },
    { rounds: 3, warmsUp: false },
  );
  console.table([
    { 'reading ms': rounded(reading), 'reading / bayes': rounded(reading / fitting) },
  ]);
}
