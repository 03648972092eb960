// Limited-memory BFGS on any smooth function of a matrix (Nocedal and Wright, section 7.2).
import type { SolverStop } from '../contract';
import { QuasiNewtonStepper, type Smooth } from './quasi-newton-step';
import { settledTwice } from './stopping';

const MEMORY = 5;

export interface SmoothProblem extends Smooth {
  /** On the relative change of the function. */
  tolerance: number;
}

/** Turns the function's value at an iterate into what the solver yields. */
type Describe<Report> = (value: number, iteration: number) => Report;

/** Yields a report of the start and of each iterate, and a tick after each trial. */
export function quasiNewton<Report>(
  problem: SmoothProblem,
  describe: Describe<Report>,
): Generator<Report | undefined, SolverStop, void> {
  return problem.point.workspace.scopeTask(iterate(problem, describe));
}

function* iterate<Report>(
  problem: SmoothProblem,
  describe: Describe<Report>,
): Generator<Report | undefined, SolverStop, void> {
  const stepper = new QuasiNewtonStepper(problem, MEMORY);
  let value = problem.evaluate();
  const hasConverged = settledTwice(problem.tolerance);
  yield describe(value, 0);

  for (let iteration = 1; ; iteration++) {
    const next = yield* stepper.step(value);
    if (typeof next === 'string') return next;
    yield describe(next, iteration);
    if (hasConverged(value, next)) return 'converged';
    value = next;
  }
}
