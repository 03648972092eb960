// One step of limited-memory BFGS, with a Wolfe line search (Nocedal and Wright, section 7.2).
import type { Task } from '../../base/task';
import type { Matrix } from '../../compute/linalg/matrix';
import type { SolverStop } from '../contract';
import { stopWithoutDescent } from './stopping';
import { searchWolfe, type ValueAndSlope } from './wolfe';

export interface Smooth<Point extends Matrix = Matrix> {
  /** Overwritten with each iterate, and with trial points between them. */
  point: Point;
  gradient: Point;
  /** Returns the function at `point`, and writes `gradient`. */
  evaluate(): number;
  /** Multiplies by about the inverse of the Hessian, in place. The steps correct what it leaves. */
  precondition?(vector: Point): void;
}

/** A step, and the change of the gradient along it. */
interface Pair {
  step: Matrix;
  change: Matrix;
}

export class QuasiNewtonStepper<Point extends Matrix> {
  private readonly origin: Point;
  private readonly direction: Point;
  private readonly spare: Pair[];
  /** The newest first. */
  private readonly history: Pair[] = [];

  constructor(
    private readonly problem: Smooth<Point>,
    private readonly memory: number,
  ) {
    const blank = (): Point => problem.point.zerosLike() as Point;
    [this.origin, this.direction] = [blank(), blank()];
    this.spare = Array.from({ length: memory + 1 }, () => ({ step: blank(), change: blank() }));
  }

  /** From a point of this value, with its gradient up to date. Gives the new value, or why there is none. */
  *step(value: number): Task<number | SolverStop> {
    const { origin, direction, history, spare } = this;
    const { point, gradient, evaluate } = this.problem;
    const tryStep = (step: number): ValueAndSlope => {
      point.combine(1, origin, step, direction);
      return { value: evaluate(), slope: gradient.dot(direction) };
    };

    const [pair] = spare;
    pair.change.setScaled(-1, gradient);
    this.applyInverseHessian(direction.copy(pair.change));
    origin.copy(point);
    const slope = gradient.dot(direction);
    const accepted = yield* searchWolfe({ value, slope }, tryStep);
    if (!accepted) {
      tryStep(0);
      return stopWithoutDescent(value, slope);
    }

    pair.step.setScaled(accepted.step, direction);
    // A pair without positive curvature would make later directions climb.
    if (pair.change.add(gradient).dot(pair.step) > 0) history.unshift(...spare.splice(0, 1));
    spare.push(...history.splice(this.memory));
    return accepted.value;
  }

  /** The two-loop recursion, in place. With no pair and no preconditioner, a step of length 1. */
  private applyInverseHessian(vector: Point): void {
    const { history } = this;
    const { precondition } = this.problem;
    const curvatures = history.map(({ step, change }) => step.dot(change));
    const weights = history.map(({ step, change }, age) => {
      const weight = step.dot(vector) / curvatures[age];
      vector.add(change, -weight);
      return weight;
    });

    precondition?.(vector);
    if (history.length > 0) {
      const image = this.origin.copy(history[0].change);
      precondition?.(image);
      vector.scale(curvatures[0] / history[0].change.dot(image));
    } else if (!precondition) vector.scale(1 / (vector.norm() || 1));

    for (let age = history.length - 1; age >= 0; age--) {
      const { step, change } = history[age];
      vector.add(step, weights[age] - change.dot(vector) / curvatures[age]);
    }
  }
}
