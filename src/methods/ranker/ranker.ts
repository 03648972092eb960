// Ranks the gaps of a list of yeses, with every gap counted as a weak no and none sampled. It is
// close to EASE (Steck 2019), which regresses each column on the others, but never forms a matrix
// of columns × columns: its leading eigenvectors are found, and walks stand in for the rest.
// Not in the paper. The objective that it reports is the weight of the yeses that no pattern explains.
// A fit costs O(|Ω| r), and then a row's scores cost O(|Ω| + columns × r).
import { sum } from 'd3-array';
import type { Task } from '../../base/task';
import { Factors } from '../../compute/linalg/factors';
import type { Matrix } from '../../compute/linalg/matrix';
import { validationSplit } from '../../data/split';
import type { Method, Problem, Steps } from '../contract';
import { blendOf, type Recipe, USUAL_RECIPE } from './blends';
import { chooseRecipe } from './choose';
import { detailPriorsOf } from './from-details';
import { findPatterns } from './patterns';
import { Walker } from './walker';

/** The whole list starts from validation's patterns, and so needs fewer. */
const ROUNDS = { validation: 5, whole: 4 };

/** With fewer yeses, validation could only guess. */
const FEWEST_TO_VALIDATE = 50;

const STIR = 1e-4;

/** Leaves its patterns in V. */
function* validate({ workspace, cells, random }: Problem, V: Matrix): Task<Recipe> {
  const { training, held } = validationSplit(
    cells.observations,
    Math.floor(2 ** 31 * random.uniform()),
  );
  const walker = new Walker(workspace, training);
  const eigenvalues = yield* findPatterns(walker, V, ROUNDS.validation);
  return yield* chooseRecipe(walker, V, eigenvalues, held);
}

function* solve(problem: Problem): Steps {
  const { workspace, cells, random, details } = problem;
  const rank = Math.min(problem.rank, Math.ceil(Math.min(cells.rows, cells.columns) / 2));
  const factors = Factors.allocate(workspace, cells, rank);
  const { U, V } = factors;
  const stir = (size: number): void =>
    V.values.set(V.values.map((value) => value + size * (random.uniform() - 0.5)));

  stir(1);
  const recipe =
    cells.count < FEWEST_TO_VALIDATE
      ? USUAL_RECIPE
      : yield* workspace.scopeTask(validate(problem, V));
  // The held-out yeses may bring patterns in which the others left only zeros.
  stir(STIR);
  const walker = new Walker(workspace, cells.observations);
  const eigenvalues = yield* findPatterns(walker, V, ROUNDS.whole);
  const blend = blendOf(recipe, eigenvalues);
  U.copy(walker.toRows(V)).scaleColumns(blend.gains);
  // A model file then takes half the room.
  factors.values.set(Float32Array.from(factors.values));

  const detailPriors = details && detailPriorsOf(factors.copyOut(), walker.yeses, details);
  const ranking = { ...blend, fitted: cells.observations, own: cells.observations, detailPriors };
  yield { objective: walker.totalWeight() - sum(eigenvalues), factors, ranking };
  return 'converged';
}

export const ranker: Method<'ranker'> = {
  id: 'ranker',
  name: 'Ranker',
  colour: '#5b49d9',
  inPaper: 'absent',
  card: {
    idea: 'Score a gap by the patterns of the row’s yeses, and by the walks that lead to it from them.',
    objective: 'A filter of the spectrum of the columns’ Gram matrix, chosen by validation.',
    cost: 'O(|Ω| r) a fit.',
    citation: 'Onebit’s own, after Steck (2019)',
  },
  solve,
  takes: [],
  descends: false,
  choosesRank: true,
  takesDetails: true,
  isForLists: true,
  scale: 'probability',
};
