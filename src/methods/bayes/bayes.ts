// Variational Bayes for θ = a + b + u·v, with a Gaussian posterior for every row and column and
// priors that are learned, so that unneeded factors shrink away. Not in the paper.
// It maximises a bound on the evidence; the objective it reports is the loss of the posterior mean.
// A sweep costs O(|Ω| r² + (m + n) r³), and stores nothing per cell.
import type { Task } from '../../base/task';
import { Cells } from '../../compute/cells';
import { LEAST_CELLS_PER_POSTERIOR_CHUNK } from '../../compute/chunks';
import { Factors, innerProduct, type Side, SIDES, squaredNorm } from '../../compute/linalg/factors';
import { countLevels, transposeCells } from '../../compute/observations';
import type { Iterate, Method, Problem, Steps } from '../contract';
import { type Measures, MOST_SWEEPS, type Move, nextMove, type Progress } from './next-move';
import {
  factorCountOf,
  factorVariances,
  isNearlyNoiseless,
  type Posterior,
  usedFactors,
} from './posterior';
import {
  centredAnswers,
  factorsFor,
  offsetsOnly,
  withMoreFactors,
  withOnlyFactors,
} from './resize';
import { PosteriorUpdater } from './updater';

const FIRST_RANK = 10;
const RANK_GROWTH = 5;

/** On nearly noiseless answers, covariances oscillate unless they keep this share of the last. */
const DAMPING = 0.4;

function* solve(problem: Problem): Steps {
  const { workspace, cells, objective } = problem;
  const sides = {
    U: cells.withChunksOf(LEAST_CELLS_PER_POSTERIOR_CHUNK),
    V: new Cells(workspace, transposeCells(cells.observations), LEAST_CELLS_PER_POSTERIOR_CHUNK),
  };
  const progress: Progress = {
    posterior: offsetsOnly(cells.observations, objective.likelihood.noise.link),
    sweeps: 0,
    sweepsSinceGrowing: 0,
    ceiling: Math.min(problem.rank, Math.min(cells.rows, cells.columns) - 1),
  };

  let next: Move = 'grow';
  while (next === 'grow' || next === 'shrink') {
    const { posterior } = progress;
    if (next === 'grow') {
      const rank = factorCountOf(posterior);
      const count = Math.min(rank === 0 ? FIRST_RANK : RANK_GROWTH, progress.ceiling - rank);
      progress.posterior = yield* workspace.scopeTask(grow(problem, posterior, count));
      progress.sweepsSinceGrowing = 0;
    } else {
      progress.posterior = withOnlyFactors(posterior, usedFactors(posterior.priors));
      progress.ceiling = 0;
    }
    next = yield* workspace.scopeTask(sweep(problem, sides, progress));
  }
  // Both exits are normal ends: predictions stop changing long before the priors do.
  return 'converged';
}

/** Adds factors along the top singular vectors of what the posterior leaves unexplained. */
function* grow(problem: Problem, posterior: Posterior, count: number): Task<Posterior> {
  const { workspace, cells, objective, random } = problem;
  const oldRank = factorCountOf(posterior);
  const residuals = oldRank === 0 ? centredAnswers(cells) : cells.allocateValues();
  if (oldRank > 0) {
    const means = Factors.copyIn(workspace, posterior.means);
    means.U.scale(objective.likelihood.noise.sigma);
    objective.evaluate(means, { slopes: residuals });
    residuals.scale(-1);
  }
  const variance = 1 / Math.sqrt(Math.max(1, oldRank + count));
  const size = Math.sqrt(variance) / 2;
  const added = yield* factorsFor(cells, residuals, { count, size, random });
  return withMoreFactors(posterior, added, variance);
}

/** Sweeps at one rank, until it is time to stop or to change the rank. */
function* sweep(
  { workspace, cells, objective }: Problem,
  sides: Record<Side, Cells>,
  progress: Progress,
): Generator<Iterate | undefined, Move, void> {
  const { likelihood } = objective;
  const { link, sigma } = likelihood.noise;
  const levelCounts = likelihood.isOrdered ? countLevels(cells.observations) : undefined;
  const updater = new PosteriorUpdater(workspace, progress.posterior, link, likelihood.cuts);
  const factors = updater.means.zerosLike();
  const previous = updater.means.zerosLike();

  const describe = (): Iterate => {
    progress.posterior = updater.copyOut();
    likelihood.cuts = updater.likelihood.cuts;
    factors.copy(updater.means).U.scale(sigma);
    const share = Math.min(1, progress.sweeps / MOST_SWEEPS);
    return {
      objective: objective.evaluate(factors),
      factors,
      posterior: progress.posterior,
      share,
    };
  };

  const cellCount = cells.rows * cells.columns;
  const measure = (): Measures => ({
    squaredMean: squaredNorm(updater.means) / cellCount,
    secondMoment: updater.totalSecondMoment() / cellCount,
    weakest: Math.min(...factorVariances(updater.priors)),
  });
  if (progress.sweeps === 0) yield describe();

  for (let now = measure(); ;) {
    const before = now;
    previous.copy(updater.means);
    const isFirst = progress.sweepsSinceGrowing === 0;
    const damping = !isFirst && isNearlyNoiseless(before.secondMoment, link) ? DAMPING : 0;
    for (const side of SIDES) {
      if (!isFirst) updater.learnPrior(side, cells.count);
      updater.update(side, sides[side], damping, side === 'V' ? levelCounts : undefined);
      yield;
    }
    progress.sweeps++;
    progress.sweepsSinceGrowing++;
    yield describe();

    now = measure();
    const overlap = innerProduct(updater.means, previous) / cellCount;
    const squaredChange = now.squaredMean - 2 * overlap + before.squaredMean;
    const move = nextMove({ before, now, squaredChange, wasDamped: damping > 0 }, progress);
    if (move !== 'sweep') return move;
  }
}

export const bayes: Method<'bayes'> = {
  id: 'bayes',
  name: 'Bayes',
  colour: '#0fa3b8',
  inPaper: 'absent',
  card: {
    idea: 'Keep a Gaussian belief about every row and column instead of one best guess, and learn from the data how many factors it needs.',
    objective:
      'A variational bound on the evidence for θ = a + b + u·v. The curve shows the loss of the mean.',
    cost: 'O(|Ω| r² + (m + n) r³) a sweep.',
    citation: 'Onebit’s own variational Bayes',
  },
  solve,
  takes: [],
  descends: false,
  choosesRank: true,
  takesRatings: true,
};
