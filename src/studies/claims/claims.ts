// What the paper says of each experiment, in our words, with the test of each statement.
import type { MethodId } from '../../methods/registry';
import type { ExperimentId } from '../catalogue';
import { PUBLISHED } from '../published';
import {
  among,
  both,
  type Check,
  everyCurve,
  isAlike,
  over,
  placeOfLeast,
  trend,
  uShaped,
  usuallyWorst,
  versusMmgn,
} from './checks';
import { movieLensAccuracy, rankOneSpikiness, spikinessBy, valueRangeScores } from './comparisons';

export interface Claim {
  text: string;
  /** A claim about a `figure` can be tested only at the paper's size, and on its data. */
  topic: 'accuracy' | 'figure' | 'time';
  check: Check;
}

const claimOf =
  (topic: Claim['topic']) =>
  (text: string, check: Check): Claim => ({ text, topic, check });
const accuracy = claimOf('accuracy');
const figure = claimOf('figure');
const time = claimOf('time');

const GENERIC: MethodId[] = ['gd', 'lbfgs', 'riemannian'];
const CONSTRAINED: MethodId[] = ['tracenorm', 'maxnorm'];
const THE_GENERIC = 'GD, L-BFGS and Manopt';

const fastest = time(
  'MMGN is the fastest.',
  versusMmgn([...CONSTRAINED, ...GENERIC], 'seconds', over(1)),
);

function fasterThanGeneric(times: number, words: string): Claim {
  return time(
    `MMGN is ${words} as fast as ${THE_GENERIC}.`,
    versusMmgn(GENERIC, 'seconds', over(times)),
  );
}

function aheadOf(rival: MethodId): Check {
  return both(
    versusMmgn([rival], 'relativeError', over(1)),
    versusMmgn([rival], 'hellinger', over(1)),
  );
}

function bestAtTrueRank(measure: 'relativeError' | 'logLoss'): Check {
  return everyCurve(measure, {
    applies: ({ levels }) => levels.length > 2,
    passes: ({ levels, medians }, { fixed }) => levels[placeOfLeast(medians)] === fixed.rank,
    quoted: ({ medians }) =>
      [-1, 0, 1].map((step) => placeOfLeast(medians) + step).filter((place) => place in medians),
  });
}

const { byRank, byDegreesOfFreedom } = PUBLISHED.spikiness;

export const CLAIMS: Record<ExperimentId, Claim[]> = {
  noise: [
    accuracy('Too little noise hurts as well as too much: error is U-shaped in σ.', uShaped),
    accuracy(
      'TraceNorm has the highest error at most noise levels.',
      usuallyWorst('tracenorm', 'relativeError'),
    ),
    accuracy(
      `From σ 0.178 up, ${THE_GENERIC} are about as accurate as MMGN.`,
      among(({ setting }) => setting.sigma >= 0.178, versusMmgn(GENERIC, 'relativeError', isAlike)),
    ),
    figure('These matrices have a spikiness close to 3.', rankOneSpikiness),
    fastest,
    time(
      'MaxNorm takes over 20 times as long as MMGN.',
      versusMmgn(['maxnorm'], 'seconds', over(20)),
    ),
  ],
  fraction: [
    accuracy('Error falls as more of the matrix is observed.', trend('relativeError', 'falls')),
    accuracy('So does the Hellinger distance.', trend('hellinger', 'falls')),
    accuracy(
      'MMGN beats TraceNorm at every fraction.',
      versusMmgn(['tracenorm'], 'relativeError', over(1), 'least'),
    ),
    accuracy(
      `MaxNorm, ${THE_GENERIC} are about as accurate as MMGN.`,
      versusMmgn(['maxnorm', ...GENERIC], 'relativeError', isAlike),
    ),
    fasterThanGeneric(5, 'over five times'),
    time(
      'MMGN is faster than MaxNorm, though MaxNorm is told the rank.',
      versusMmgn(['maxnorm'], 'seconds', over(1)),
    ),
  ],
  size: [
    accuracy('Error falls as the matrix grows.', trend('relativeError', 'falls')),
    accuracy(
      `MaxNorm, ${THE_GENERIC} are about as accurate as MMGN.`,
      versusMmgn(['maxnorm', ...GENERIC], 'relativeError', isAlike),
    ),
    accuracy('TraceNorm is behind MMGN.', versusMmgn(['tracenorm'], 'relativeError', over(1))),
    fasterThanGeneric(2, 'at least twice'),
    time(
      'At its best, MMGN is 100 times as fast as TraceNorm and MaxNorm.',
      versusMmgn(CONSTRAINED, 'seconds', over(100), 'most'),
    ),
  ],
  rank: [
    accuracy('Error rises with the true rank.', trend('relativeError', 'rises')),
    accuracy(
      `MaxNorm, ${THE_GENERIC} are about as accurate as MMGN.`,
      versusMmgn(['maxnorm', ...GENERIC], 'relativeError', isAlike),
    ),
    accuracy(
      'TraceNorm has a higher Hellinger distance than MMGN.',
      versusMmgn(['tracenorm'], 'hellinger', over(1)),
    ),
    figure('Spikiness stays between 4.5 and 5 or so.', spikinessBy('rank', 'r*', byRank)),
    fastest,
  ],
  'fitted-rank': [
    accuracy(
      'Validation picks the true rank, 5: its log-loss is least there.',
      bestAtTrueRank('logLoss'),
    ),
    accuracy('Error is least at the true rank too.', bestAtTrueRank('relativeError')),
    time(
      `MMGN, ${THE_GENERIC} take longer when the rank is too high.`,
      among(
        ({ method, setting }) => method !== 'tracenorm' && setting.rank >= 5,
        everyCurve('seconds', {
          applies: ({ levels }) => levels.length > 1 && levels[0] === 5,
          passes: ({ medians }) => placeOfLeast(medians) === 0,
          quoted: ({ medians }) => [0, 1 + placeOfLeast(medians.slice(1))],
        }),
      ),
    ),
  ],
  spiky: [
    accuracy('MMGN recovers a spiky matrix better than TraceNorm.', aheadOf('tracenorm')),
    accuracy(
      'It has a lower error than MaxNorm too.',
      versusMmgn(['maxnorm'], 'relativeError', over(1)),
    ),
    accuracy(
      `${THE_GENERIC} are about as accurate as MMGN.`,
      versusMmgn(GENERIC, 'relativeError', isAlike),
    ),
    accuracy(
      'Over all fractions, the spikiest matrices are recovered less well than the mildest.',
      everyCurve('relativeError', {
        applies: ({ levels }) => levels.length > 1,
        passes: ({ medians }) => medians[0] > medians[medians.length - 1],
        quoted: ({ medians }) => [0, medians.length - 1],
      }),
    ),
    figure(
      'Fewer degrees of freedom give a spikier matrix.',
      spikinessBy('spiky', 'ν', byDegreesOfFreedom),
    ),
    time(
      'MMGN is dozens of times as fast as TraceNorm and MaxNorm.',
      versusMmgn(CONSTRAINED, 'seconds', over(24)),
    ),
    fasterThanGeneric(2, 'at least twice'),
  ],
  'value-range': [
    accuracy('MMGN is ahead of TraceNorm on both scores.', aheadOf('tracenorm')),
    accuracy('MMGN is ahead of MaxNorm on both scores.', aheadOf('maxnorm')),
    figure('MMGN scores as published, to within 25%.', valueRangeScores('mmgn')),
    figure('TraceNorm scores as published, to within 25%.', valueRangeScores('tracenorm')),
    figure('MaxNorm scores as published, to within 25%.', valueRangeScores('maxnorm')),
  ],
  movielens: [
    figure('MMGN’s accuracy is as published, to within half a point.', movieLensAccuracy(['mmgn'])),
    figure('So is TraceNorm’s.', movieLensAccuracy(['tracenorm'])),
    figure(`So are those of ${THE_GENERIC}.`, movieLensAccuracy(GENERIC)),
    figure('So is MaxNorm’s.', movieLensAccuracy(['maxnorm'])),
    time(
      'MMGN is over ten times as fast as TraceNorm and MaxNorm.',
      versusMmgn(CONSTRAINED, 'seconds', over(10)),
    ),
    fasterThanGeneric(5, 'over five times'),
  ],
  related: [
    accuracy(
      'logisticPCA is about as accurate as MMGN.',
      versusMmgn(['logistic-pca'], 'relativeError', isAlike),
    ),
    accuracy('NBMF-MM is less accurate.', versusMmgn(['nbmf'], 'relativeError', over(1))),
    accuracy(
      '1BitTC is often less accurate.',
      versusMmgn(['alternating'], 'relativeError', over(1)),
    ),
    time(
      'logisticPCA takes at least twice as long as MMGN.',
      versusMmgn(['logistic-pca'], 'seconds', over(2)),
    ),
    time(
      'NBMF-MM and 1BitTC are slower than MMGN.',
      versusMmgn(['nbmf', 'alternating'], 'seconds', over(1)),
    ),
  ],
  sweep: [],
};
