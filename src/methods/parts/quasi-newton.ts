// Limited-memory BFGS on any smooth function of a matrix (Nocedal and Wright, section 7.2).
import type { Matrix } from '../../compute/linalg/matrix';
import type { SolverStop } from '../contract';
import { hasSettled, stopWithoutDescent } from './stopping';
import { searchWolfe, type ValueAndSlope } from './wolfe';

const MEMORY = 5;

/** A step, and the change of the gradient along it. */
interface Pair {
  step: Matrix;
  change: Matrix;
}

export interface SmoothProblem {
  /** Overwritten with each iterate, and with trial points between them. */
  point: Matrix;
  gradient: Matrix;
  /** Returns the function at `point`, and writes `gradient`. */
  evaluate(): number;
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
  const { point, gradient, evaluate, tolerance } = problem;
  const origin = point.zerosLike();
  const direction = point.zerosLike();
  const newPair = (): Pair => ({ step: point.zerosLike(), change: point.zerosLike() });
  const spare = Array.from({ length: MEMORY + 1 }, newPair);
  const history: Pair[] = [];

  const tryStep = (step: number): ValueAndSlope => {
    point.combine(1, origin, step, direction);
    return { value: evaluate(), slope: gradient.dot(direction) };
  };

  let value = evaluate();
  let smallSteps = 0;
  yield describe(value, 0);

  for (let iteration = 1; ; iteration++) {
    const pair = spare[0];
    origin.copy(point);
    pair.change.setScaled(-1, gradient);
    applyInverseHessian(history, direction.copy(pair.change));

    const slope = gradient.dot(direction);
    const accepted = yield* searchWolfe({ value, slope }, tryStep);
    if (!accepted) {
      tryStep(0);
      return stopWithoutDescent(value, slope);
    }

    pair.step.setScaled(accepted.step, direction);
    // A pair without positive curvature would make later directions climb.
    if (pair.change.add(gradient).dot(pair.step) > 0) history.unshift(...spare.splice(0, 1));
    spare.push(...history.splice(MEMORY));

    yield describe(accepted.value, iteration);
    // One short step proves nothing: after a long first one, the second can gain almost nothing
    // far from the minimum. test/methods/quasi-newton.test.ts has such a run.
    smallSteps = hasSettled(value, accepted.value, tolerance) ? smallSteps + 1 : 0;
    if (smallSteps === 2) return 'converged';
    value = accepted.value;
  }
}

/** The two-loop recursion, in place, with the newest pair first. With none, a step of length 1. */
function applyInverseHessian(history: Pair[], vector: Matrix): void {
  if (history.length === 0) {
    vector.scale(1 / (vector.norm() || 1));
    return;
  }
  const curvatures = history.map(({ step, change }) => step.dot(change));
  const weights = history.map(({ step, change }, age) => {
    const weight = step.dot(vector) / curvatures[age];
    vector.add(change, -weight);
    return weight;
  });
  vector.scale(curvatures[0] / history[0].change.dot(history[0].change));
  for (let age = history.length - 1; age >= 0; age--) {
    const { step, change } = history[age];
    vector.add(step, weights[age] - change.dot(vector) / curvatures[age]);
  }
}
