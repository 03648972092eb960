import { describe, expect, it } from 'vitest';
import { Factors } from '../../src/compute/linalg/factors';
import { LINK_NAMES, LINKS } from '../../src/compute/links/links';
import { ORACLE_LINKS } from '../oracle/links';
import { expectRelative } from '../support/numbers';
import { lowRankFrom, observationsFrom, posed, readReference } from '../support/problems';

const reference = readReference('links');

/** The kernels' loss, slope and curvature at z, from a matrix of one cell. */
function kernelsOf(link) {
  const { workspace, cells, objective } = posed(observationsFrom([[1]]), { link });
  const point = Factors.copyIn(workspace, lowRankFrom([[0]], [[1]]));
  const [slopes, curvatures] = [cells.allocateValues(), cells.allocateValues()];
  return (z) => {
    point.U.values[0] = z;
    const loss = objective.evaluate(point, { slopes, curvatures });
    return { loss, slope: slopes.values[0], curvature: curvatures.values[0] };
  };
}

function expectSame(actual, expected, z, tolerance) {
  for (const name of ['loss', 'slope', 'curvature']) {
    expectRelative(actual[name], expected[name], tolerance, `${name} at ${z}:`);
  }
}

describe.each(LINK_NAMES)('the %s link', (link) => {
  const { loss, hazard, curvature, probability, quantile, curvatureBound } = LINKS[link];
  const exact = (z) => ({ loss: loss(z), slope: -hazard(z), curvature: curvature(z) });
  const grid = Array.from({ length: 8001 }, (_, index) => (index - 4000) * 0.01371);

  it('matches 60-digit values in the kernels, from −1000 to 1000', () => {
    const kernels = kernelsOf(link);
    for (const expected of reference[link]) {
      expectSame(kernels(expected.z), expected, expected.z, 1e-11);
    }
  });

  it('matches them in TypeScript', () => {
    for (const expected of reference[link]) {
      expectSame(exact(expected.z), expected, expected.z, 1e-11);
    }
  });

  it('has an oracle that matches them too', () => {
    // The oracle lets z + h cancel, so it is only trusted this far out.
    for (const expected of reference[link].filter(({ z }) => Math.abs(z) <= 100)) {
      expectSame(ORACLE_LINKS[link](expected.z), expected, expected.z, 1e-10);
    }
  });

  it('is as accurate between the table’s nodes and across its ends', () => {
    const kernels = kernelsOf(link);
    for (const z of grid) expectSame(kernels(z), exact(z), z, 1e-11);
  });

  it('never curves more than the bound that MMGN relies on', () => {
    const largest = Math.max(...grid.map(curvature));
    expect(largest).toBeLessThanOrEqual(curvatureBound);
    expect(largest).toBeGreaterThan(0.999 * curvatureBound);
  });

  it('has a quantile that undoes it', () => {
    for (const p of [1e-12, 1e-6, 0.01, 0.3, 0.5, 0.9, 0.999999]) {
      expectRelative(probability(quantile(p)), p, 1e-9);
    }
  });
});
