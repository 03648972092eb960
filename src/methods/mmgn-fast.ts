// MMGN's objective and start, with Newton's steps in place of the majoriser's. Not in the paper.
// It weights cells by their true curvature, preconditions by each row's and column's block, adds
// the rest of the Hessian once near the optimum, and keeps U and V balanced.
// An iteration costs O(|Ω| r²) for the blocks, and O(|Ω| r) for each pass of conjugate gradients.
import { type Factors, SIDES } from '../compute/linalg/factors';
import { balance } from '../compute/linalg/orthonormal';
import type { Method, Problem, Steps } from './contract';
import { backtrack } from './parts/backtracking';
import { DiagonalBlocks } from './parts/blocks';
import { conjugateGradients } from './parts/conjugate-gradients';
import { cutStepper } from './parts/cut-step';
import { spectralStart } from './parts/start';
import { hasSettled, stopWithoutDescent } from './parts/stopping';

/** The blocks do most of the work, so a loose relative residual loses nothing. */
const INNER_SOLVER = { tolerance: 0.3, mostPasses: 20 };

/** Near the start the full Hessian is indefinite, and its Gauss-Newton part is the better model. */
const FIRST_NEWTON_ITERATION = 3;

function* solve(problem: Problem): Steps {
  const { cells, objective, rank, tolerance } = problem;
  const point = yield* spectralStart(problem, rank);
  const trial = point.zerosLike();
  const gradient = point.zerosLike();
  const step = point.zerosLike();
  const curvatures = cells.allocateValues();
  const slopes = cells.allocateValues();
  const derivatives = { gradient, curvatures, slopes };
  const blocks = new DiagonalBlocks(cells, rank, objective.ridge);
  const moveCuts = cutStepper(objective, derivatives);

  const precondition = (residual: Factors, out: Factors): void => {
    blocks.solve('U', out.copy(residual));
    blocks.solve('V', out);
  };
  const valueAt = (length: number): number =>
    objective.evaluate(balance(trial.combine(1, point, length, step)), derivatives);

  let value = objective.evaluate(point, derivatives);
  yield { objective: value, factors: point, peak: objective.peak };

  for (let iteration = 1; ; iteration++) {
    for (const side of SIDES) {
      blocks.update(side, point, curvatures);
      yield;
    }
    const model = iteration < FIRST_NEWTON_ITERATION ? { curvatures } : { curvatures, slopes };
    const multiply = (direction: Factors, out: Factors): void =>
      objective.multiplyByCurvature(point, direction, out, model);
    yield* conjugateGradients({ gradient, multiply, precondition, ...INNER_SOLVER }, step);

    const slope = gradient.dot(step);
    const accepted = yield* backtrack({ value, slope, valueAt });
    if (!accepted) return stopWithoutDescent(value, slope);

    point.copy(trial);
    const previous = value;
    value = yield* moveCuts(point, accepted.value);
    yield { objective: value, factors: point, peak: objective.peak };
    if (hasSettled(previous, value, tolerance)) return 'converged';
  }
}

export const mmgnFast: Method<'mmgn-fast'> = {
  id: 'mmgn-fast',
  name: 'MMGN-fast',
  colour: '#c44ad1',
  inPaper: 'absent',
  card: {
    idea: 'The same estimate as MMGN, sooner: use each cell’s true curvature instead of the bound, and precondition by rows and columns.',
    objective: 'The loss of U Vᵀ at rank r, with an optional ridge.',
    cost: 'O(|Ω| r²), and O(|Ω| r) for each of a few conjugate-gradient passes.',
    citation: 'Onebit’s own variant of MMGN',
  },
  solve,
  takes: ['ridge'],
  descends: true,
  takesRatings: true,
};
