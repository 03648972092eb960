// Conjugate gradients on the manifold of rank-r matrices (Vandereycken 2013): the paper's Manopt.
// Minimises the loss of Θ = P S Qᵀ. An iteration costs O(|Ω| r + (m + n) r²).
// Manopt guesses each step from the last one; this takes it from the curvature along the direction.
//
// A tangent vector A Qᵀ + P Bᵀ, with B orthogonal to Q, is stored as the factors (A, B).
// Its Frobenius inner product is then the plain one.
import type { Factors } from '../compute/linalg/factors';
import { product } from '../compute/linalg/matrix';
import { toSingularVectors } from '../compute/linalg/orthonormal';
import type { Method, Problem, Steps } from './contract';
import { backtrack } from './parts/backtracking';
import { spectralStart } from './parts/start';
import { hasSettled, stopWithoutDescent } from './parts/stopping';

/** A point of the manifold: the singular vectors (P, Q), and the factors (P S, Q). */
interface Point {
  bases: Factors;
  factors: Factors;
}

/** Turns (Z Q, Zᵀ P) into the projection of Z on the tangent space, in place. */
function finishProjection(products: Factors, { V: Q }: Factors): void {
  const B = products.V;
  B.workspace.scope(() => B.add(product(Q, product(Q.transposed, B)), -1));
}

/** The matrix A Qᵀ + P Bᵀ as the new factors ([A, P], [Q, B]). */
function embed(tangent: Factors, bases: Factors): Factors {
  const first = tangent.clone();
  const second = bases.clone();
  first.V.copy(bases.V);
  second.V.copy(tangent.V);
  return first.plus(second);
}

/** Carries a tangent vector to another point, by projecting it there. */
function transport(tangent: Factors, from: Factors, to: Factors): void {
  tangent.workspace.scope(() => {
    const { U, V } = embed(tangent, from);
    tangent.U.setProduct(U, product(V.transposed, to.V));
    tangent.V.setProduct(V, product(U.transposed, to.U));
  });
  finishProjection(tangent, to);
}

/** Sets a point to the best rank-r approximation of `matrix`, which is overwritten. */
function settle({ bases, factors }: Point, matrix: Factors): void {
  const singularValues = toSingularVectors(matrix).slice(0, bases.width);
  factors.copy(bases.copyColumns(matrix, bases.width)).U.scaleColumns(singularValues);
}

/** The SVD retraction: out = the best rank-r approximation of from + step × direction. */
function retract(out: Point, from: Point, direction: Factors, step: number): void {
  direction.workspace.scope(() => {
    const moved = direction.clone().scale(step);
    moved.U.add(from.factors.U);
    settle(out, embed(moved, from.bases));
  });
}

function* solve(problem: Problem): Steps {
  const { cells, objective, rank, tolerance } = problem;
  const start = yield* spectralStart(problem, rank);
  let point: Point = { bases: start.zerosLike(), factors: start.zerosLike() };
  let trial: Point = { bases: start.zerosLike(), factors: start.zerosLike() };
  const gradient = start.zerosLike();
  const lastGradient = start.zerosLike();
  const direction = start.zerosLike();
  const image = start.zerosLike();
  const slopes = cells.allocateValues();
  const curvatures = cells.allocateValues();

  const valueAt = (step: number): number => {
    retract(trial, point, direction, step);
    return objective.evaluate(trial.factors, { slopes, curvatures });
  };

  settle(point, start);
  let value = objective.evaluate(point.factors, { slopes, curvatures });
  yield { objective: value, factors: point.factors, peak: objective.peak };

  for (;;) {
    cells.multiplyBothSides(slopes, point.bases, gradient);
    finishProjection(gradient, point.bases);

    // Polak-Ribière, restarting whenever that would not descend.
    const progress = gradient.dot(gradient) - gradient.dot(lastGradient);
    const momentum = progress / lastGradient.dot(lastGradient);
    direction.combine(-1, gradient, momentum > 0 && momentum < Infinity ? momentum : 0, direction);
    if (direction.dot(gradient) >= 0) direction.setScaled(-1, gradient);

    const slope = direction.dot(gradient);
    objective.multiplyByCurvature(point.bases, direction, image, { curvatures });
    const firstStep = -slope / direction.dot(image);
    const accepted = yield* backtrack({ value, slope, valueAt, firstStep });
    if (!accepted) return stopWithoutDescent(value, slope);

    transport(direction, point.bases, trial.bases);
    transport(lastGradient.copy(gradient), point.bases, trial.bases);
    [point, trial] = [trial, point];
    yield { objective: accepted.value, factors: point.factors, peak: objective.peak };
    if (hasSettled(value, accepted.value, tolerance)) return 'converged';
    value = accepted.value;
  }
}

export const riemannian: Method<'riemannian'> = {
  id: 'riemannian',
  name: 'Manopt',
  colour: '#7fa521',
  inPaper: 'compared',
  card: {
    idea: 'Treat the rank-r matrices as a curved surface, and run conjugate gradients along it, returning to it by an SVD after each step.',
    objective: 'The loss of Θ at rank r.',
    cost: 'O(|Ω| r + (m + n) r²).',
    citation: 'Vandereycken 2013; Boumal, Mishra, Absil and Sepulchre 2014',
  },
  solve,
  takes: [],
  descends: true,
};
