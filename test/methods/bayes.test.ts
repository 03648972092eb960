import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/base/random';
import { Cells } from '../../src/compute/cells';
import { Workspace } from '../../src/compute/wasm/workspace';
import { kindOf, YES_NO } from '../../src/data/kinds';
import { covarianceOf } from '../../src/methods/bayes/posterior';
import { withOnlyFactors } from '../../src/methods/bayes/resize';
import { PosteriorUpdater } from '../../src/methods/bayes/updater';
import { deviationAt, probabilityAt, thetaAt } from '../../src/methods/estimate';
import { fitSchema } from '../../src/methods/settings';
import { reportOf } from '../../src/model/fit-report';
import { predictorOf } from '../../src/model/predictor';
import { TruthScorer } from '../../src/model/truth';
import { ORACLE_LINKS, oracleProbability } from '../oracle/links';
import { denseOf, eachCell } from '../oracle/passes';
import { coverageOfIntervals } from '../support/intervals';
import { expectArray } from '../support/numbers';
import { fitted, observationsFrom, simulated } from '../support/problems';

function solve(settings, changes = {}) {
  const problem = simulated({
    rows: 200,
    columns: 200,
    fraction: 0.5,
    link: 'probit',
    ...settings,
  });
  const run = fitted(problem.observations, { ...problem.noise, ...changes });
  return { ...run, ...problem, coverage: coverageOfIntervals(run.estimate, problem.truth) };
}

describe('a row’s Newton step', () => {
  const NODES = [
    [-Math.sqrt(3), 1 / 6],
    [0, 2 / 3],
    [Math.sqrt(3), 1 / 6],
  ];

  it.each(['logistic', 'probit'])('equals one made with dense matrices, for %s', (link) => {
    // Enough answers that every deviation is small, where the rule has three nodes.
    const settings = { rows: 150, columns: 200, rank: 2, fraction: 1, link, sigma: 0.4 };
    const { observations, estimate } = solve(settings, { rank: 2, maxIterations: 3 });
    const { posterior } = estimate;
    const width = posterior.means.rank;
    const free = [...Array(width - 1).keys()];
    const meanOf = ({ means }, side, index) =>
      Matrix.columnVector(means[side].slice(index * width, (index + 1) * width));
    const covariance = (all, side, index) =>
      new Matrix(
        [...free, width - 1].map((i, _, every) =>
          every.map((j) => covarianceOf(all, side, index, i, j)),
        ),
      );
    const momentOf = (side, index) => {
      const mean = meanOf(posterior, side, index);
      return covariance(posterior, side, index).add(mean.mmul(mean.transpose()));
    };

    const x = meanOf(posterior, 'U', 0);
    const [H, gradient] = [Matrix.zeros(width, width), Matrix.zeros(width, 1)];
    eachCell({ ...observations, rows: 1 }, (_, column, cell) => {
      const [z, M] = [meanOf(posterior, 'V', column), momentOf('V', column)];
      const [mean, sign] = [x.dot(z), 2 * observations.levels[cell] - 1];
      const deviation = Math.sqrt(momentOf('U', 0).dot(M) - mean ** 2);
      const averaged = (name) =>
        NODES.reduce(
          (sum, [node, weight]) =>
            sum + weight * ORACLE_LINKS[link](sign * mean + node * deviation)[name],
          0,
        );
      H.add(M.mul(averaged('curvature')));
      gradient.add(z.mul(sign * averaged('slope') - averaged('curvature') * mean));
    });
    const prior = posterior.priors.U;
    const precision = Matrix.diag(prior.variances.map((variance) => 1 / variance));
    const pull = precision.mmul(x.subMatrixRow(free).sub(Matrix.columnVector(prior.means)));
    const expectedCovariance = inverse(H.selection(free, free).add(precision));
    const step = expectedCovariance.mmul(gradient.add(H.mmul(x)).subMatrixRow(free).add(pull));

    const workspace = new Workspace();
    const updater = new PosteriorUpdater(workspace, posterior, link);
    updater.update('U', new Cells(workspace, observations), 0);
    const after = updater.copyOut();
    expectArray(
      meanOf(after, 'U', 0).to1DArray(),
      [...x.subMatrixRow(free).sub(step).to1DArray(), 1],
      1e-9,
    );
    expectArray(
      covariance(after, 'U', 0).selection(free, free).to1DArray(),
      expectedCovariance.to1DArray(),
      1e-9,
    );
  });
});

it('finds the rank, beats MMGN told the rank, and covers about 90% of the truth', () => {
  const { rank, coverage, estimate, observations, truth, noise } = solve({ rank: 2, sigma: 0.25 });
  const errorOf = (one) => new TruthScorer(truth, noise).score(one).relativeError;
  expect(rank).toBe(2);
  expect(errorOf(estimate)).toBeLessThan(
    errorOf(fitted(observations, { method: 'mmgn', rank: 2, ...noise }).estimate),
  );
  expect(coverage).toBeCloseTo(0.9, 1);
});

it('grows past ten factors when all are used, unless given a ceiling', () => {
  expect(solve({ rank: 12, sigma: 0.1 }).rank).toBe(12);
  expect(solve({ rank: 12, sigma: 0.1 }, { rank: 4 }).rank).toBe(4);
});

it('finds no factors in pure noise', () => {
  expect(solve({ rank: 1, sigma: 1000 }).rank).toBeLessThanOrEqual(1);
});

it.each([
  [1, 0.6],
  [2, 0.78],
])('on nearly noiseless answers of rank %i, covers over %d and warns', (rank, least) => {
  const run = solve({ rank, sigma: 0.03 });
  expect(run.coverage).toBeGreaterThan(least);
  expect(reportOf(run, fitSchema.parse({}), kindOf(YES_NO)).warnings).toEqual([
    expect.stringContaining('intervals to be too narrow'),
  ]);
});

it('predicts the average of the link over its belief about θ', () => {
  const { estimate, noise } = solve({ rank: 2, sigma: 0.25 });
  const [theta, deviation] = [thetaAt(estimate, 3, 4), deviationAt(estimate, 3, 4)];
  let average = 0;
  for (let t = -8; t <= 8; t += 0.05) {
    average +=
      (0.05 * Math.exp((-t * t) / 2) * oracleProbability(theta + t * deviation, noise)) /
      Math.sqrt(2 * Math.PI);
  }
  expect(deviation).toBeGreaterThan(0);
  expect(probabilityAt(estimate, 3, 4)).toBeCloseTo(average, 9);
});

it('keeps θ when it drops a factor that is the same in every row', () => {
  const { posterior } = solve({ rank: 2, sigma: 0.25 }).estimate;
  for (let row = 0; row < 200; row++) posterior.means.U[row * 4] = 0.7;
  posterior.priors.U.means[0] = 0.7;
  expectArray(
    denseOf(withOnlyFactors(posterior, [1]).means).flat(),
    denseOf(posterior.means).flat(),
    1e-12,
  );
});

it('stays unsure of the overall rate in a small table with no pattern', () => {
  const [RATE, TABLES] = [0.6, 60];
  const intervals = Array.from({ length: TABLES }, (_, seed) => {
    const { uniform } = randomStream(seed + 1, 'mask');
    const row = () => Array.from({ length: 6 }, () => (uniform() < RATE ? 1 : -1));
    const { estimate } = fitted(observationsFrom(Array.from({ length: 16 }, row)), {});
    return predictorOf(estimate).chanceAt(0, 0).interval;
  });
  const binomialWidth = 2 * 1.645 * Math.sqrt((RATE * (1 - RATE)) / (16 * 6));
  expect(Math.min(...intervals.map(([low, high]) => high - low))).toBeGreaterThan(binomialWidth);
  const covering = intervals.filter(([low, high]) => low <= RATE && RATE <= high);
  expect(covering.length / TABLES).toBeGreaterThan(0.85);
});
