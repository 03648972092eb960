// Variational Bayes for θ = u·v + a t + s b, with an independent Gaussian posterior for every
// coordinate of every row and column. The priors are learned, so that unneeded factors shrink away.
// Not in the paper. The objective that it reports is the loss of the posterior mean.
// A sweep costs O(|Ω| r), and stores nothing per cell.
import { Factors } from '../../compute/linalg/factors';
import { Likelihood } from '../../compute/links/likelihood';
import { Objective } from '../../compute/objective';
import type { Deferred, Method, Problem, Steps } from '../contract';
import { Fitter } from './fitter';
import { idleFactors, nextMove, SWEEPS_BEFORE } from './next-move';
import { factorsOf } from './posterior';
import { Probes } from './probes';
import { firstRank, grownRank } from './ranks';

/** Most fits are over in about twice this many. */
const HALF_OF_SWEEPS = 6;

function* solve(problem: Problem): Steps<Deferred> {
  const { cells, objective, random, details, handover } = problem;
  const { link } = objective.likelihood.noise;
  const ceiling = Math.min(problem.rank, Math.min(cells.rows, cells.columns) - 1);
  const earlier = handover?.earlier;
  const fitter = earlier
    ? Fitter.resume(problem, earlier.state, SWEEPS_BEFORE.moving)
    : yield* Fitter.start(cells, link, ceiling, random, details);
  const probes = new Probes(fitter.sweeper, random);
  /** The rank when it last looked for more, and whether it saw any. */
  const lastLook = earlier
    ? { rank: fitter.rank, sawMore: earlier.sawMore }
    : { rank: 0, sawMore: true };
  yield iterateOf(problem, fitter, lastLook.sawMore);
  if (!earlier) yield* fitter.growTo(Math.min(ceiling, firstRank(cells)));

  for (;;) {
    const lastStrengths = fitter.strengths();
    yield* fitter.sweep();
    const progress = {
      ...fitter.counts,
      mayGrow: lastLook.sawMore && fitter.rank > lastLook.rank,
      strengths: fitter.strengths(),
      lastStrengths,
      change: probes.change(),
      shareOfDoubt: fitter.effort.shareOfDoubt,
    };

    fitter.dropFactors(idleFactors(progress));
    yield iterateOf(problem, fitter, lastLook.sawMore);

    const move = nextMove(progress);
    if (move === 'settled') {
      if (handover && !earlier && fitter.effort.isSparing) {
        handover.earlier = { state: fitter.state(), sawMore: lastLook.sawMore };
      }
      return 'converged';
    }
    if (move === 'sweep-limit') return 'iteration-limit';
    if (move === 'sweep') continue;

    lastLook.rank = fitter.rank;
    lastLook.sawMore = yield* fitter.findsMore();
    if (lastLook.sawMore) yield* fitter.growTo(Math.min(ceiling, grownRank(fitter.rank)));
  }
}

function iterateOf(problem: Problem, fitter: Fitter, mayBeMore: boolean): Deferred {
  const { workspace, cells } = problem;
  const { noise } = problem.objective.likelihood;
  const { cuts } = fitter.sweeper;
  const isAtCeiling = fitter.rank === problem.rank;
  const findings = {
    strengths: fitter.strengths(),
    detectable: fitter.detectable,
    isAtCeiling,
    mayBeMore,
  };
  const snapshot = fitter.snapshot();
  return {
    share: 1 - 0.5 ** (fitter.counts.sweeps / HALF_OF_SWEEPS),
    complete() {
      const posterior = snapshot();
      const factors = Factors.copyIn(workspace, factorsOf(posterior, noise.sigma));
      const likelihood = new Likelihood(workspace, noise, cuts.cuts, cuts.columnCuts);
      const objective = new Objective(cells, likelihood).evaluate(factors);
      return { objective, factors, posterior, cuts, findings };
    },
  };
}

export const bayes: Method<'bayes'> = {
  id: 'bayes',
  name: 'Bayes',
  colour: '#0fa3b8',
  inPaper: 'absent',
  card: {
    idea: 'Keep a Gaussian belief about every row and column instead of one best guess, and learn from the data how many factors it needs.',
    objective:
      'A variational bound on the evidence for θ = u·v + a t + s b, with offsets a, b and slopes s, t. The curve shows the loss of the mean.',
    cost: 'O(|Ω| r) a sweep.',
    citation: 'Onebit’s own variational Bayes',
  },
  solve,
  takes: [],
  descends: false,
  choosesRank: true,
  takesRatings: true,
  takesDetails: true,
};
