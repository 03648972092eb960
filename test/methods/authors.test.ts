// The settings and the rivals of the paper's authors.
import { expect, it } from 'vitest';
import { denseOf, eachCell, entry } from '../oracle/passes';
import { ORACLE_LINKS } from '../oracle/links';
import { fitted, observationsFrom, simulated } from '../support/problems';

const shape = { rows: 80, columns: 60, rank: 2, fraction: 1, link: 'probit', sigma: 0.3 };
const { observations, noise } = simulated({ ...shape, fraction: 0.7 });
const run = (settings, hooks?) => fitted(observations, { ...noise, rank: 2, ...settings }, hooks);

it('a longer first step takes MMGN to the same fit in fewer iterations', () => {
  const [usual, longer] = [undefined, 3].map((firstStep) =>
    run({ method: 'mmgn', ridge: 5, tolerance: 1e-10, firstStep }),
  );
  expect(longer.objective / usual.objective).toBeCloseTo(1, 6);
  expect(longer.iteration).toBeLessThan(0.7 * usual.iteration);
});

it('Barzilai-Borwein steps reach the minimum that conjugate gradients do', () => {
  // With this many answers, a best fit exists.
  const full = simulated({ ...shape, rows: 200, columns: 200 }).observations;
  const [own, other] = ['riemannian-authors', 'riemannian'].map((method) =>
    fitted(full, { ...noise, rank: 2, method, tolerance: 1e-10 }),
  );
  expect(own.stop).toBe('converged');
  expect(own.objective / other.objective).toBeCloseTo(1, 6);
});

it('their MaxNorm steps by τ/√t down the gradient of the mean loss', () => {
  const path = [];
  const onIterate = ({ estimate }) => path.push(estimate.factors);
  run({ method: 'maxnorm-authors', alpha: 100, firstStep: 5, maxIterations: 4 }, { onIterate });
  const [before, after] = path.slice(3);
  const U = before.U.slice();
  eachCell(observations, (row, column, cell) => {
    const sign = 2 * observations.levels[cell] - 1;
    const { slope } = ORACLE_LINKS.probit((sign * entry(before, row, column)) / 0.3);
    const step = ((5 / Math.sqrt(4)) * sign * -slope) / 0.3 / observations.levels.length;
    for (const k of [0, 1]) U[2 * row + k] += step * before.V[2 * column + k];
  });
  expect([...after.U]).toEqual([...U].map((value) => expect.closeTo(value, 9)));
});

it('their NBMF is ours on a table with noes in its gaps', () => {
  const filled = Array.from({ length: 80 }, () => new Array(60).fill(-1));
  eachCell(
    observations,
    (row, column, cell) => (filled[row][column] = 2 * observations.levels[cell] - 1),
  );
  const ours = fitted(observationsFrom(filled), { ...noise, rank: 2, method: 'nbmf' });
  expect(denseOf(run({ method: 'nbmf-authors' }).estimate.factors)).toEqual(
    denseOf(ours.estimate.factors),
  );
});
