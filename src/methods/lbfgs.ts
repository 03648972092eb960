// Limited-memory BFGS on (U, V), with memory 5 and a Wolfe line search: the paper's LBFGS.
// Minimises the loss of U Vᵀ plus an optional ridge, at O(|Ω| r) for each step tried.
import type { Method, Problem, Steps } from './contract';
import { quasiNewton } from './parts/quasi-newton';
import { spectralStart } from './parts/start';

function* solve(problem: Problem): Steps {
  const { objective, rank, tolerance } = problem;
  const point = yield* spectralStart(problem, rank);
  const gradient = point.zerosLike();
  const evaluate = (): number => objective.evaluate(point, { gradient });
  return yield* quasiNewton({ point, gradient, evaluate, tolerance }, (value) => ({
    objective: value,
    factors: point,
    peak: objective.peak,
  }));
}

export const lbfgs: Method<'lbfgs'> = {
  id: 'lbfgs',
  name: 'L-BFGS',
  colour: '#e0527a',
  inPaper: 'compared',
  card: {
    idea: 'Learn the curvature from the last five steps and gradients, and take the Newton step that it implies.',
    objective: 'The loss of U Vᵀ at rank r, with an optional ridge.',
    cost: 'O(|Ω| r) for each step tried, usually one an iteration.',
    citation: 'Nocedal and Wright 2006, section 7.2',
  },
  solve,
  takes: ['ridge'],
  descends: true,
};
