import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task';
import { Factors } from '../../src/compute/linalg/factors';
import { gaussNewtonStep } from '../../src/methods/mmgn';
import { expectArray, expectRelative } from '../support/numbers';
import {
  fitted,
  lowRankFrom,
  observationsFrom,
  posed,
  readReference,
  simulated,
} from '../support/problems';

it.each(readReference('mmgn-step'))(
  'takes the least-norm step that a pseudo-inverse gives, for $link',
  (expected) => {
    const { workspace, cells, objective } = posed(observationsFrom(expected.Y), expected);
    const point = Factors.copyIn(workspace, lowRankFrom(expected.U, expected.V));
    const [gradient, step, slopes] = [point.zerosLike(), point.zerosLike(), cells.allocateValues()];
    expectRelative(objective.evaluate(point, { gradient, slopes }), expected.objective, 1e-10);

    const observedX = expected.X.flat().filter((_, cell) => expected.Y.flat()[cell] !== 0);
    expectArray(slopes.scale(-1 / objective.likelihood.curvatureBound).values, observedX, 1e-10);

    finish(
      gaussNewtonStep(objective, { point, gradient, step }, { tolerance: 1e-12, mostPasses: 500 }),
    );
    expectArray(step.U.values, expected.deltaU.flat(), 1e-7);
    expectArray(step.V.values, expected.deltaV.flat(), 1e-7);
    expectRelative(objective.evaluate(point.add(step)), expected.objectiveAfterFullStep, 1e-7);
  },
);

it('never raises its objective', () => {
  const settings = fc.record({
    rows: fc.integer({ min: 4, max: 30 }),
    columns: fc.integer({ min: 4, max: 30 }),
    rank: fc.integer({ min: 1, max: 4 }),
    fraction: fc.constantFrom(0.2, 0.6, 1),
    link: fc.constantFrom('logistic', 'probit'),
    sigma: fc.constantFrom(0.02, 0.3, 2),
    ridge: fc.constantFrom(0, 1),
    seed: fc.nat(10_000),
  });
  const descends = (given) => {
    const values = [];
    const onIterate = ({ objective }) => values.push(objective);
    fitted(
      simulated(given).observations,
      { ...given, method: 'mmgn', maxIterations: 25 },
      { onIterate },
    );
    // With little noise, the start can already fit every answer.
    if (values[0] > 1e-9) expect(values.at(-1)).toBeLessThan(values[0]);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
  };
  fc.assert(fc.property(settings, descends), { seed: 1, numRuns: 80 });
});

describe('how a run ends', () => {
  const stopOf = (settings, changes = {}) =>
    fitted(simulated(settings).observations, { ...settings, method: 'mmgn', ...changes }).stop;
  const clean = { rows: 300, columns: 300, rank: 2, fraction: 0.5, link: 'probit', sigma: 0.25 };

  it('is at the iteration limit, with exactly that many iterations', () => {
    const run = fitted(simulated(clean).observations, {
      ...clean,
      method: 'mmgn',
      maxIterations: 3,
    });
    expect(run).toMatchObject({ stop: 'iteration-limit', iteration: 3 });
  });

  it('is converged when the last allowed iteration is the one that settles', () => {
    const { iteration } = fitted(simulated(clean).observations, { ...clean, method: 'mmgn' });
    expect(stopOf(clean, { maxIterations: iteration })).toBe('converged');
  });
});
