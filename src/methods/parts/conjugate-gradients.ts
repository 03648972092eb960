import type { Task } from '../../base/task';
import type { Factors } from '../../compute/linalg/factors';

export interface NewtonSystem {
  gradient: Factors;
  /** out = H direction */
  multiply(direction: Factors, out: Factors): void;

  /** On the residual's norm, relative to the gradient's. */
  tolerance: number;
  mostPasses: number;
}

export type Exit = 'small-residual' | 'pass-limit' | 'negative-curvature';

/**
 * Overwrites `step` with an approximate solution of H step = −gradient, of least norm.
 * It stops where H curves downwards, so the step descends even if H is not positive definite.
 */
export function conjugateGradients(system: NewtonSystem, step: Factors): Task<Exit> {
  return step.workspace.scopeTask(iterate(system, step));
}

function* iterate(system: NewtonSystem, step: Factors): Task<Exit> {
  const residual = system.gradient.clone().scale(-1);
  const direction = residual.clone();
  const image = residual.zerosLike();

  let squaredResidual = residual.dot(residual);
  const goal = system.tolerance ** 2 * squaredResidual;
  step.fill(0);

  for (let pass = 0; squaredResidual > goal; pass++) {
    if (pass === system.mostPasses) return 'pass-limit';
    system.multiply(direction, image);
    yield;
    const curvature = direction.dot(image);
    if (!(curvature > 0)) {
      if (pass === 0) step.copy(direction);
      return 'negative-curvature';
    }
    step.add(direction, squaredResidual / curvature);
    residual.add(image, -squaredResidual / curvature);

    const previous = squaredResidual;
    squaredResidual = residual.dot(residual);
    direction.combine(1, residual, squaredResidual / previous, direction);
  }
  return 'small-residual';
}
