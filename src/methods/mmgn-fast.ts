// MMGN's objective and start, by quasi-Newton steps that begin from the Gauss-Newton matrix. Not in
// the paper. Its blocks have each cell's true curvature in place of the majoriser's bound, and the
// last few steps supply what the blocks leave out, so no inner solve is needed.
// An iteration is one pass of O(|Ω| r), and now and then O(|Ω| r²) to renew the blocks.
import { balance } from '../compute/linalg/orthonormal';
import type { Iterate, Method, Problem, Steps } from './contract';
import { cutStepper } from './parts/cut-step';
import { GaussNewtonInverse } from './parts/gauss-newton-inverse';
import { QuasiNewtonStepper } from './parts/quasi-newton-step';
import { spectralStart } from './parts/start';
import { settledTwice } from './parts/stopping';

const MEMORY = 8;

/** Curvatures change fastest at first. Later, the blocks are renewed every so many iterations. */
const RENEWALS = { early: [0, 2], every: 6 };

function renews(iteration: number): boolean {
  return RENEWALS.early.includes(iteration) || iteration % RENEWALS.every === 0;
}

function* solve(problem: Problem): Steps {
  const { cells, objective, rank, tolerance } = problem;
  const point = yield* spectralStart(problem, rank);
  const gradient = point.zerosLike();
  const curvatures = cells.allocateValues();
  const inverse = new GaussNewtonInverse(cells, rank, objective.ridge);
  const moveCuts = cutStepper(objective, { gradient });
  const hasConverged = settledTwice(tolerance);

  let iteration = 0;
  const evaluate = (): number =>
    objective.evaluate(point, renews(iteration) ? { gradient, curvatures } : { gradient });
  const stepper = new QuasiNewtonStepper(
    { point, gradient, evaluate, precondition: (vector) => inverse.multiply(vector) },
    MEMORY,
  );
  const iterateOf = (value: number): Iterate => ({
    objective: value,
    factors: point,
    peak: objective.peak,
    answer: () => balance(point.clone()),
  });

  let value = evaluate();
  yield iterateOf(value);
  for (;;) {
    if (renews(iteration)) inverse.update(point, curvatures);
    iteration++;
    const stepped = yield* stepper.step(value);
    if (typeof stepped === 'string') return stepped;

    const previous = value;
    value = yield* moveCuts(point, stepped);
    yield iterateOf(value);
    if (hasConverged(previous, value)) return 'converged';
  }
}

export const mmgnFast: Method<'mmgn-fast'> = {
  id: 'mmgn-fast',
  name: 'MMGN-fast',
  colour: '#c44ad1',
  inPaper: 'absent',
  card: {
    idea: 'The same estimate as MMGN, sooner: solve each row’s and column’s Gauss-Newton block with the true curvature, and learn the rest from the last few steps.',
    objective: 'The loss of U Vᵀ at rank r, with an optional ridge.',
    cost: 'O(|Ω| r) an iteration, and O(|Ω| r²) every sixth.',
    citation: 'Onebit’s own variant of MMGN',
  },
  solve,
  takes: ['ridge'],
  descends: true,
  takesRatings: true,
};
