// The runs that draw a hidden matrix, fit its answers, and score the fit against it.
import type { Task } from '../../base/task';
import { entryOf } from '../../compute/linalg/factors';
import { simulate, type Simulation } from '../../data/simulate';
import { type Split, validationSplit } from '../../data/split';
import type { Run } from '../../methods/driver';
import { averageProbability, type Estimate, thetaAt } from '../../methods/estimate';
import { train } from '../../model/train';
import { TruthScorer } from '../../model/truth';
import { TRIAL_TOLERANCE } from '../conditions';
import { PUBLISHED } from '../published';
import { type Assignment, type Measurements, measurementsOf } from './contract';

/** Validation chooses the rank by likelihood, and the method then fits all of the split's training cells. */
function* fitAndScore(
  { settings }: Assignment,
  { observations, kind, truth, noise, spikiness, largestEntry }: Simulation,
  split?: Split,
): Task<{ run: Run; measurements: Measurements }> {
  // As in the paper, a method that needs a bound is told the true max |θ|.
  const told = { ...settings, alpha: settings.alpha ?? largestEntry };
  const answers = { observations: split?.training ?? observations, kind };
  const trained = yield* train(answers, told, {
    test: split?.held,
    trialTolerance: TRIAL_TOLERANCE,
  });
  const run = trained.first.fit;
  const scores = new TruthScorer(truth, noise).score(run.estimate);
  return { run, measurements: { ...measurementsOf(trained), ...scores, spikiness } };
}

export function* recovery(assignment: Assignment): Task<Measurements> {
  const simulation = yield* simulate({ ...assignment.conditions, seed: assignment.seed });
  return (yield* fitAndScore(assignment, simulation)).measurements;
}

/** One trial of validation: a fit at a given rank, scored also on the cells kept from it. */
export function* validationTrial(assignment: Assignment): Task<Measurements> {
  const simulation = yield* simulate({ ...assignment.conditions, seed: assignment.seed });
  const split = validationSplit(simulation.observations, assignment.seed);
  return (yield* fitAndScore(assignment, simulation, split)).measurements;
}

/** How near to the paper's spikiness a matrix must be. About one draw in eight is. */
const SPIKINESS_WINDOW = 0.5;

/** The first matrix, counting seeds up from the run's own, that is as spiky as the paper's. */
function* matrixLikeThePapers({ conditions, seed }: Assignment): Task<Simulation> {
  for (let draw = seed; ; draw++) {
    const simulation = yield* simulate({ ...conditions, seed: draw });
    const distance = Math.abs(simulation.spikiness - PUBLISHED.valueRange.spikiness);
    if (distance <= SPIKINESS_WINDOW) return simulation;
  }
}

/** Both scores among the entries at most −cut, those up to cut, and those above. */
export function* scoreByRange(
  estimate: Estimate,
  { truth, noise }: Pick<Simulation, 'truth' | 'noise'>,
  cut: number,
): Task<NonNullable<Measurements['ranges']>> {
  const sums = [0, 1, 2].map(() => ({ cells: 0, squaredError: 0, squaredTruth: 0, hellinger: 0 }));
  for (let row = 0; row < truth.rows; row++, yield) {
    for (let column = 0; column < truth.columns; column++) {
      const actual = entryOf(truth, row, column);
      const guess = thetaAt(estimate, row, column);
      const p = averageProbability(actual, 0, noise);
      const q = averageProbability(guess, 0, estimate.noise);
      const sum = sums[Number(actual > -cut) + Number(actual > cut)];
      sum.cells++;
      sum.squaredError += (guess - actual) ** 2;
      sum.squaredTruth += actual ** 2;
      sum.hellinger += 2 - 2 * (Math.sqrt(p * q) + Math.sqrt((1 - p) * (1 - q)));
    }
  }
  // A range with no entry has no error.
  return sums.map(({ cells, squaredError, squaredTruth, hellinger }) => ({
    cells,
    relativeError: cells && squaredError / squaredTruth,
    hellinger: cells && hellinger / cells,
  }));
}

export function* recoveryByRange(assignment: Assignment): Task<Measurements> {
  const simulation = yield* matrixLikeThePapers(assignment);
  const { run, measurements } = yield* fitAndScore(assignment, simulation);
  const ranges = yield* scoreByRange(run.estimate, simulation, PUBLISHED.valueRange.cut);
  return { ...measurements, ranges };
}
