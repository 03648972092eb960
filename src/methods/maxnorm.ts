// Cai and Zhou (2013), A max-norm constrained minimization approach to 1-bit matrix completion.
// Minimises the loss of U Vᵀ, with factors r + 1 wide and every row's squared norm at most α√r, by
// spectral projected gradient. An iteration costs O(|Ω| r). The answer is cut to rank r.
// Entries have no separate bound.
import type { Method, Problem, Steps } from './contract';
import { clipRows } from './parts/clip-rows';
import { projectedGradientOnFactors } from './parts/spg';

function solve(problem: Problem): Steps {
  const { cells, rank, alpha } = problem;
  const width = Math.min(rank + 1, cells.rows, cells.columns);
  const bound = alpha * Math.sqrt(rank);
  return projectedGradientOnFactors(problem, width, (factors) => clipRows(factors, bound));
}

export const maxNorm: Method<'maxnorm'> = {
  id: 'maxnorm',
  name: 'MaxNorm',
  colour: '#12a187',
  inPaper: 'compared',
  card: {
    idea: 'Keep every row of both factors short, which bounds the max-norm of Θ, and follow projected gradients.',
    objective:
      'The loss of U Vᵀ, r + 1 wide, with each row’s squared norm at most α√r. The answer is cut to rank r.',
    cost: 'O(|Ω| r).',
    citation: 'Cai and Zhou 2013',
  },
  solve,
  takes: ['alpha'],
  descends: false,
};
