import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task';
import { Factors } from '../../src/compute/linalg/factors';
import { nextMove } from '../../src/methods/bayes/next-move';
import { conjugateGradients } from '../../src/methods/parts/conjugate-gradients';
import { posed, simulated } from '../support/problems';

describe('conjugate gradients on a diagonal system', () => {
  function solve(diagonal, mostPasses) {
    const { workspace } = posed(
      simulated({ rows: 2, columns: 2, rank: 1, fraction: 1 }).observations,
      {},
    );
    const gradient = Factors.allocate(workspace, { rows: 2, columns: 1 }, 1).fill(1);
    const step = gradient.zerosLike();
    const multiply = (direction, out) =>
      out.values.set(direction.values.map((value, k) => diagonal[k] * value));
    const exit = finish(
      conjugateGradients({ gradient, multiply, tolerance: 1e-9, mostPasses }, step),
    );
    return { exit, step: [...step.values] };
  }

  it('solves it in as many passes as it has values', () => {
    const step = [-1, -0.5, -0.25].map((value) => expect.closeTo(value, 9));
    expect(solve([1, 2, 4], 3)).toEqual({ exit: 'small-residual', step });
    expect(solve([1, 2, 4], 2).exit).toBe('pass-limit');
  });

  it('still descends where it curves downwards', () => {
    expect(solve([1, 2, -4], 3)).toEqual({ exit: 'negative-curvature', step: [-1, -1, -1] });
  });
});

it.each([
  ['grow', { squaredChange: 0 }, { ceiling: 5 }],
  ['settled', { squaredChange: 0 }, {}],
  ['sweep', {}, {}],
  ['sweep', {}, { sweeps: 30, sweepsSinceGrowing: 9 }],
  ['sweep-limit', {}, { sweeps: 30 }],
  ['shrink', {}, { variance: 1e-3 }],
])('after a sweep of Bayes, the next move is %s', (move, last, { variance = 1, ...changes }) => {
  const measures = { squaredMean: 1, secondMoment: 2, weakest: 1 };
  const prior = { variances: [variance, 1] };
  const posterior = { means: { rank: 3 }, priors: { U: prior, V: prior } };
  const progress = { posterior, sweeps: 10, sweepsSinceGrowing: 10, ceiling: 1, ...changes };
  expect(nextMove({ before: measures, now: measures, squaredChange: 1, ...last }, progress)).toBe(
    move,
  );
});
