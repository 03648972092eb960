import type { Task } from '../../base/task';
import type { Factors } from '../../compute/linalg/factors';

export interface NewtonSystem {
  gradient: Factors;
  /** out = H direction */
  multiply(direction: Factors, out: Factors): void;
  /** out = M⁻¹ residual, for some M close to H. Without one, the solution has least norm. */
  precondition?(residual: Factors, out: Factors): void;
  /** On the residual's norm, relative to the gradient's, both measured by M⁻¹. */
  tolerance: number;
  mostPasses: number;
}

export type Exit = 'small-residual' | 'pass-limit' | 'negative-curvature';

/**
 * Overwrites `step` with an approximate solution of H step = −gradient, starting from zero.
 * It stops where H curves downwards, so the step descends even if H is not positive definite.
 */
export function conjugateGradients(system: NewtonSystem, step: Factors): Task<Exit> {
  return step.workspace.scopeTask(iterate(system, step));
}

function* iterate(system: NewtonSystem, step: Factors): Task<Exit> {
  const residual = system.gradient.clone().scale(-1);
  const preconditioned = system.precondition ? residual.zerosLike() : residual;
  system.precondition?.(residual, preconditioned);
  const direction = preconditioned.clone();
  const image = residual.zerosLike();

  let squaredResidual = residual.dot(preconditioned);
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
    system.precondition?.(residual, preconditioned);

    const previous = squaredResidual;
    squaredResidual = residual.dot(preconditioned);
    direction.combine(1, preconditioned, squaredResidual / previous, direction);
  }
  return 'small-residual';
}
