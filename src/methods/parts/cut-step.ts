// A Newton step on the cuts between ordered levels, with Θ held fixed. The loss is convex in them.
import { Matrix as SmallMatrix, solve } from 'ml-matrix';
import type { Task } from '../../base/task';
import type { Factors } from '../../compute/linalg/factors';
import { Matrix } from '../../compute/linalg/matrix';
import { areRising, cutGroups } from '../../compute/links/cuts';
import type { Derivatives, Objective } from '../../compute/objective';
import { countLevels } from '../../compute/observations';
import { backtrack } from './backtracking';

/** Keeps the system solvable when every answer is far from a cut. */
const LEAST_CURVATURE = 1e-9;

/** The loss's gradient and Hessian in the free variables that `groups` gives the cuts. */
export function cutDerivatives(
  { cells, likelihood }: Objective,
  { width, U, V }: Factors,
  groups: number[],
): { gradient: SmallMatrix; hessian: SmallMatrix } {
  const sums = cells.workspace.scope(() => {
    const total = Matrix.reserve(cells.workspace, groups.length + 1, 5);
    cells.sumOverChunks(total, (accumulators) =>
      cells.run('cutsPass', likelihood.address, width, U.address, V.address, accumulators),
    );
    return total.values.slice();
  });

  const size = Math.max(...groups) + 1;
  const gradient = SmallMatrix.zeros(size, 1);
  const hessian = SmallMatrix.eye(size, size, LEAST_CURVATURE);
  const add = (matrix: SmallMatrix, i: number, j: number, value: number): void =>
    void matrix.set(i, j, matrix.get(i, j) + value);

  // A cut is the upper edge of the level below it, and the lower edge of the level above.
  groups.forEach((group, cut) => {
    const [, , slopeBelow, curvatureBelow] = sums.subarray(5 * cut);
    const [slopeAbove, curvatureAbove, , , mixed] = sums.subarray(5 * (cut + 1));
    add(gradient, group, 0, slopeBelow + slopeAbove);
    add(hessian, group, group, curvatureBelow + curvatureAbove);
    if (cut + 1 === groups.length) return;
    add(hessian, group, groups[cut + 1], mixed);
    add(hessian, groups[cut + 1], group, mixed);
  });
  return { gradient, hessian };
}

/**
 * Returns what moves the cuts at a point whose objective is `value`. That gives the new objective,
 * and leaves `derivatives` up to date. With two levels it does nothing.
 */
export function cutStepper(
  objective: Objective,
  derivatives: Derivatives,
): (point: Factors, value: number) => Task<number> {
  const { likelihood, cells } = objective;
  const groups = likelihood.isOrdered ? cutGroups(countLevels(cells.observations)) : [];

  return function* (point, value) {
    if (!likelihood.isOrdered) return value;
    const { cuts } = likelihood;
    const { gradient, hessian } = cutDerivatives(objective, point, groups);
    const step = solve(hessian, gradient, true).neg();

    const valueAt = (length: number): number => {
      const moved = cuts.map((cut, index) => cut + length * step.get(groups[index], 0));
      if (!areRising(moved)) return Infinity;
      likelihood.cuts = moved;
      return objective.evaluate(point, derivatives);
    };
    const accepted = yield* backtrack({ value, slope: gradient.dot(step), valueAt });
    return accepted ? accepted.value : valueAt(0);
  };
}
