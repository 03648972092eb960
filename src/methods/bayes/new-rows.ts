// Predictions for rows that the fit never saw, from their answers. The columns stay fixed.
import { group, range } from 'd3-array';
import { InputError } from '../../base/errors';
import { Cells } from '../../compute/cells';
import { type LowRank, type Side } from '../../compute/linalg/factors';
import {
  columnsOfRow,
  type Observations,
  pickedRows,
  transposeCells,
} from '../../compute/observations';
import { Workspace } from '../../compute/wasm/workspace';
import { type Estimate, posteriorOf, withPosterior } from '../estimate';
import { standardised } from './features';
import { priorGiven } from './gap-prior';
import { NEW, Population } from './population';
import { averageOf, type Gaussian, type Posterior } from './posterior';
import { firstPrior } from './prior';
import { Sweeper } from './sweeper';
import { numberedAxis } from '../../data/axis';
import { priorsOf } from './detail-prior';

const MOST_NEWTON_STEPS = 30;
const CONJUGATE_STEPS = 4;

/** A step that moves no mean by this much is the last. */
const SETTLED = 1e-3;

/** A population that starts at these posteriors, and has their means, and the first one's variances, as its prior. */
function populationAt(cells: Cells, width: number, start: Gaussian): Population {
  const population = new Population(cells, standardised(cells.rows, []), width);
  const priors = range(width).map((k) =>
    firstPrior('factor', start.variances[k], population.groups),
  );
  population.rearrange(
    priors,
    priors.map(() => NEW),
  );
  for (let k = 0; k < width; k++) {
    population.setCoordinate('means', k, (row) => start.means[row * width + k]);
    population.setCoordinate('priorMeans', k, (row) => start.means[row * width + k]);
    population.setCoordinate('variances', k, (row) => start.variances[row * width + k]);
  }
  return population;
}

/** The posteriors of rows whose priors have the same variances. */
function foldInAlike(
  { noise, ordered }: Estimate,
  { means, variances, level }: Posterior,
  rows: Observations,
  priors: Gaussian[],
): Gaussian {
  const workspace = new Workspace();
  const joined = (part: keyof Gaussian): Float64Array => {
    const all = new Float64Array(priors.length * means.rank);
    priors.forEach((prior, row) => all.set(prior[part], row * means.rank));
    return all;
  };
  const start = { means: joined('means'), variances: joined('variances') };
  const columns = { means: means.V, variances: variances.V };
  const sides: Record<Side, Population> = {
    U: populationAt(new Cells(workspace, rows), means.rank, start),
    V: populationAt(new Cells(workspace, transposeCells(rows)), means.rank, columns),
  };
  const sweeper = new Sweeper(sides, noise.link, level, ordered ?? { cuts: [0] });
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const before = sides.U.values('means').slice();
    sweeper.step('U', CONJUGATE_STEPS);
    if (sides.U.values('means').every((mean, at) => Math.abs(mean - before[at]) < SETTLED)) break;
  }
  return sides.U.snapshot()();
}

/** An estimate with only the new rows, whose cells these are. `axis` has any details of them. */
export function foldInRows(
  estimate: Estimate,
  known: Observations,
  axis = numberedAxis('', known.rows),
): Estimate {
  if (estimate.scale === 'probability') {
    throw new InputError('An NBMF-MM model cannot take a new row. Fit with another method.');
  }
  const posterior = posteriorOf(estimate);
  const { gapPrior, detailPriors, level } = posterior;
  const usual = averageOf(posterior, 'U', range(posterior.means.rows));

  const width = posterior.means.rank;
  const [means, variances] = [0, 1].map(() => new Float64Array(known.rows * width));
  const priors = priorsOf(axis, detailPriors?.U, usual, (start, row) =>
    gapPrior ? priorGiven(gapPrior, columnsOfRow(known, row), start) : start,
  );
  // Few variances differ: only by having details, and by falling short of the fewest answers.
  for (const rows of group(range(known.rows), (row) => priors[row].variances.join()).values()) {
    const alike = rows.map((row) => priors[row]);
    const folded = foldInAlike(estimate, posterior, pickedRows(known, rows), alike);
    rows.forEach((row, place) => {
      const own = [place * width, (place + 1) * width];
      means.set(folded.means.subarray(...own), row * width);
      variances.set(folded.variances.subarray(...own), row * width);
    });
  }

  const withRows = (part: LowRank, U: Float64Array): LowRank => ({ ...part, rows: known.rows, U });
  return withPosterior(
    { ...estimate, isSymmetric: undefined },
    {
      means: withRows(posterior.means, means),
      variances: withRows(posterior.variances, variances),
      level,
      detailPriors,
    },
  );
}
