// Held-out scores of the command line's defaults on real files, averaged over five splits.
import { jsonOf } from '../test/support/command';
import { average } from '../test/support/numbers';
import { realDataPath } from '../test/support/real-data';

const FITS = [
  ['house-votes-84/house-votes-84.data', '--holdout 0.2'],
  ['polis-seattle/votes.csv', '--holdout 0.2'],
  ['species/AWTtest_pa_bird.csv', '--holdout 0.2'],
  ['voteview/S116_votes.csv.gz', '--holdout 0.2 --yes 1,2,3 --no 4,5,6'],
  ['eedi/train_data.csv', '--holdout 0.2'],
  ['llm-benchmarks/combine.csv.gz', '--holdout 0.2'],
  ['movielens-100k/u.data', '--holdout 0.05'],
  ['movielens-1m/ratings.csv.gz', '--holdout 0.05'],
  ['movielens-1m/ratings.csv.gz', '--holdout 0.05 --ordinal'],
  ['movielens-small/ratings.csv', '--holdout 0.1 --ordinal'],
];

const SCORES = ['accuracy', 'logLoss', 'auc', 'rmse'];

function describe(scorecards: object[]): string {
  const present = SCORES.filter((name) => typeof scorecards[0][name] === 'number');
  const meanOf = (name: string): string => average(scorecards.map((one) => one[name])).toFixed(4);
  return present.map((name) => `${name} ${meanOf(name)}`).join(', ');
}

export function benchAccuracy(): void {
  for (const [path, flags] of FITS) {
    const words = ['fit', realDataPath(`data/${path}`), ...flags.split(' ')];
    const tests = ['1', '2', '3', '4', '5'].map((seed) => jsonOf([...words, '--seed', seed]).test);
    const rule = tests[0].bestBaseline;
    console.log(`${path} ${flags}\n  bayes: ${describe(tests)}`);
    console.log(`  ${rule}: ${describe(tests.map(({ baselines }) => baselines[rule]))}`);
  }
}
