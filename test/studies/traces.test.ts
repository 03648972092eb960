import { describe, expect, it } from 'vitest';
import { LINK_NAMES } from '../../src/compute/links/links';
import { traceIteration } from '../../src/studies/traces/iteration';
import { cellLoss, majoriser } from '../../src/studies/traces/one-cell';
import { traceTwoVariables } from '../../src/studies/traces/two-variables';
import { ORACLE_LINKS, oracleProbability } from '../oracle/links';
import { entry } from '../oracle/passes';

const grid = Array.from({ length: 41 }, (_, step) => step / 4 - 4);

describe.each(LINK_NAMES)('one cell under %s', (link) => {
  const loss = cellLoss(link);

  it('has the loss of three yeses and a no, lowest at a chance of three in four', () => {
    expect(loss.at(0.7)).toBeCloseTo(
      3 * ORACLE_LINKS[link](0.7).loss + ORACLE_LINKS[link](-0.7).loss,
      10,
    );
    expect(oracleProbability(loss.best, { link, sigma: 1 })).toBeCloseTo(0.75, 9);
    expect(loss.slopeAt(loss.best)).toBeCloseTo(0, 9);
  });

  it('never rises above its parabola', () => {
    const gaps = grid.flatMap((anchor) =>
      grid.map((theta) => majoriser(loss, anchor).at(theta) - loss.at(theta)),
    );
    expect(Math.min(...gaps)).toBe(0);
  });
});

it('in two variables, MMGN takes the least-norm step and gradient descent a fixed one', () => {
  const [u, v] = [-0.8, 1.6];
  const slope = cellLoss('logistic').slopeAt(u * v);
  const { mmgn, gradient } = traceTwoVariables([u, v]);
  const movedBy = (share) =>
    [u - share * slope * v, v - share * slope * u].map((value) => expect.closeTo(value, 10));
  expect(mmgn.points[1]).toEqual(movedBy(1 / (u * u + v * v)));
  expect(gradient.points[1]).toEqual(movedBy(1 / 18));
  expect(traceTwoVariables([0, 0])).toMatchObject({
    mmgn: { hasArrived: false },
    gradient: { hasArrived: false },
  });
});

it.each([1, 2, 3, 4, 5])('the stages of the tiny iteration add up, for seed %i', (seed) => {
  const { answers, before, wanted, step, given, length, after, objectives } = traceIteration(seed);
  answers.forEach((signs, row) =>
    signs.forEach((y, column) => {
      if (Number.isNaN(y)) return expect(wanted[row][column]).toBeNaN();
      expect(wanted[row][column]).toBeCloseTo(
        (4 * y) / (1 + Math.exp(y * entry(before, row, column))),
        9,
      );
      expect(given[row][column]).toBeCloseTo(
        before.U[row] * step.V[column] + step.U[row] * before.V[column],
        9,
      );
      expect(after.U[row]).toBeCloseTo(before.U[row] + length * step.U[row], 9);
    }),
  );
  expect(objectives[1]).toBeLessThan(objectives[0]);
});
