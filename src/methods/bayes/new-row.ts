// Predictions for a row that the fit never saw, from a few of its answers. The columns stay fixed.
import { InputError } from '../../base/errors';
import { Cells } from '../../compute/cells';
import { averageRow, type LowRank } from '../../compute/linalg/factors';
import type { Observations } from '../../compute/observations';
import { Workspace } from '../../compute/wasm/workspace';
import type { Estimate } from '../estimate';
import { freeCoordinates, momentsOf, type Posterior } from './posterior';
import { PosteriorUpdater } from './updater';

/** One row converges in far fewer, and each step is over in microseconds. */
const STEPS = 60;
const DAMPING = 0.4;

/** Pins a coordinate that a method does not have, or that is the same in all rows. */
const LEAST_VARIANCE = 1e-9;

/** A point estimate as a posterior: exact columns, no offsets, and a prior fitted to the rows. */
function posteriorAround({ factors, noise }: Estimate): Posterior {
  const { rank } = factors;
  const widened = (vectors: Float64Array, scale: number, ends: number[]): Float64Array =>
    new Float64Array((vectors.length / rank) * (rank + 2)).map((_, position) => {
      const [index, k] = [Math.floor(position / (rank + 2)), position % (rank + 2)];
      return k < rank ? scale * vectors[index * rank + k] : ends[k - rank];
    });
  const U = widened(factors.U, 1 / noise.sigma, [0, 1]);
  const means = { ...factors, rank: rank + 2, U, V: widened(factors.V, 1, [1, 0]) };

  const centres = [...averageRow(U, rank + 2)].slice(0, -1);
  const squares = averageRow(
    U.map((value) => value * value),
    rank + 2,
  );
  const variances = centres.map((centre, k) => Math.max(LEAST_VARIANCE, squares[k] - centre ** 2));
  const prior = { means: centres, variances };
  const moments = momentsOf({ ...means, U: new Float64Array() }, () => 0);
  return { means, moments, priors: { U: prior, V: prior } };
}

/** The same columns, with one row that is still at the prior. */
function withBlankRow({ means, moments, priors }: Posterior): Posterior {
  const row: LowRank = { ...means, rows: 1, U: Float64Array.of(...priors.U.means, 1) };
  const free = freeCoordinates('U', means.rank - 2);
  const { U } = momentsOf({ ...row, V: new Float64Array() }, (_side, _index, i, j) =>
    i === j && free.includes(i) ? priors.U.variances[i] : 0,
  );
  return { means: row, moments: { ...moments, rows: 1, U }, priors };
}

/** An estimate with only the one new row, whose cells these are. */
export function foldInRow(estimate: Estimate, row: Observations): Estimate {
  const { noise, scale, ordered } = estimate;
  if (scale === 'probability') {
    throw new InputError('An NBMF-MM model cannot take a new row. Fit with another method.');
  }

  const workspace = new Workspace();
  const cells = new Cells(workspace, row);

  const start = withBlankRow(estimate.posterior ?? posteriorAround(estimate));
  const updater = new PosteriorUpdater(workspace, start, noise.link, ordered?.cuts);
  for (let step = 0; step < STEPS; step++) updater.update('U', cells, DAMPING);

  const posterior = updater.copyOut();
  const U = posterior.means.U.map((value) => value * noise.sigma);
  return { ...estimate, factors: { ...posterior.means, U }, posterior };
}
