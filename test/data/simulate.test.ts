import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/base/random';
import { LINK_NAMES } from '../../src/compute/links/links';
import { oracleProbability } from '../oracle/links';
import { denseOf, eachCell, entry, sumOfSquares } from '../oracle/passes';
import { average } from '../support/numbers';
import { simulated } from '../support/problems';

const base = { rows: 70, columns: 45, rank: 3, fraction: 0.37, sigma: 0.5 };

describe('a simulation', () => {
  it('observes exactly round(ρmn) distinct cells', () => {
    const cells = new Set();
    eachCell(simulated(base).observations, (row, column) => cells.add(`${row} ${column}`));
    expect(cells.size).toBe(Math.round(0.37 * 70 * 45));
  });

  it('is scaled to max |θ| = 1, and knows its spikiness', () => {
    const { truth, spikiness } = simulated(base);
    const thetas = denseOf(truth).flat();
    expect(Math.max(...thetas.map(Math.abs))).toBeCloseTo(1, 12);
    expect(spikiness).toBeCloseTo(Math.sqrt(thetas.length / sumOfSquares(thetas)), 10);
  });

  it('has the paper’s spikiness of 3.02 ± 0.07 at rank 1', () => {
    const at = (seed) =>
      simulated({ rows: 1000, columns: 1000, rank: 1, fraction: 0.001, seed }).spikiness;
    const replicates = Array.from({ length: 20 }, (_, index) => at(index + 1));
    expect(Math.abs(average(replicates) - 3.02)).toBeLessThan(0.07);
  });

  it('keeps its truth and its mask when σ changes, and its truth when ρ does', () => {
    const [first, noisier, fuller] = [{}, { sigma: 2 }, { fraction: 0.9 }].map((change) =>
      simulated({ ...base, ...change }),
    );
    expect(noisier.truth).toEqual(first.truth);
    expect(noisier.observations.columnIndices).toEqual(first.observations.columnIndices);
    expect(noisier.observations.levels).not.toEqual(first.observations.levels);
    expect(fuller.truth).toEqual(first.truth);
    expect(simulated({ ...base, seed: 2 }).truth).not.toEqual(first.truth);
  });

  it.each(LINK_NAMES)('answers yes with probability F(θ/σ) under %s', (link) => {
    const { observations, truth, noise } = simulated({
      rows: 500,
      columns: 500,
      rank: 1,
      fraction: 1,
      link,
      sigma: 0.3,
    });
    const bins = Array.from({ length: 5 }, () => ({ excess: 0, variance: 0 }));
    eachCell(observations, (row, column, cell) => {
      const p = oracleProbability(entry(truth, row, column), noise);
      bins[Math.floor(5 * p)].excess += observations.levels[cell] - p;
      bins[Math.floor(5 * p)].variance += p * (1 - p);
    });
    for (const { excess, variance } of bins) {
      expect(Math.abs(excess)).toBeLessThan(3.5 * Math.sqrt(variance));
    }
  });

  it('refuses what cannot be drawn', () => {
    expect(() => simulated({ ...base, rank: 46 })).toThrow('a true rank of at most 45');
    expect(() => simulated({ ...base, fraction: 1e-5 })).toThrow('no cell at all');
  });
});

it('draws Student’s t with the tabulated 5% points', () => {
  const random = randomStream(1, 'truth');
  for (const [nu, point] of [
    [4, 2.776],
    [10, 2.228],
  ]) {
    const beyond = Array.from({ length: 100_000 }, () =>
      Number(Math.abs(random.studentT(nu)) > point),
    );
    expect(average(beyond)).toBeCloseTo(0.05, 2);
  }
});
