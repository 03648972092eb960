// Predictions for a row that the fit never saw, from a few of its answers. The columns stay fixed.
import { range } from 'd3-array';
import { InputError } from '../../base/errors';
import { Cells } from '../../compute/cells';
import { type LowRank, type Side } from '../../compute/linalg/factors';
import { type Observations, transposeCells } from '../../compute/observations';
import { Workspace } from '../../compute/wasm/workspace';
import { type Estimate, withPosterior } from '../estimate';
import { standardised } from './features';
import { priorGiven } from './gap-prior';
import { NEW, Population } from './population';
import { averageOf, type Gaussian, type Posterior } from './posterior';
import { firstPrior } from './prior';
import { Sweeper } from './sweeper';

/** One row converges in fewer, and each step is over in microseconds. */
const NEWTON_STEPS = 30;
const CONJUGATE_STEPS = 4;

/** A point estimate as a posterior: exact rows and columns, with no offsets. */
function posteriorAround({ factors, noise }: Estimate): Posterior {
  const { rank } = factors;
  const widened = (vectors: Float64Array, scale: number, ends: number[]): Float64Array =>
    new Float64Array((vectors.length / rank) * (rank + 2)).map((_, position) => {
      const [index, k] = [Math.floor(position / (rank + 2)), position % (rank + 2)];
      return k < rank ? scale * vectors[index * rank + k] : ends[k - rank];
    });
  const U = widened(factors.U, 1 / noise.sigma, [0, 1]);
  const V = widened(factors.V, 1, [1, 0]);
  const means = { ...factors, rank: rank + 2, U, V };
  return { means, variances: { ...means, U: U.map(() => 0), V: V.map(() => 0) }, level: 0 };
}

function priorOf(posterior: Posterior, columns: Int32Array): Gaussian {
  const usual = averageOf(posterior, 'U', range(posterior.means.rows));
  return posterior.gapPrior ? priorGiven(posterior.gapPrior, columns, usual) : usual;
}

/** A population that starts at these posteriors, and for a single row, has it as its prior. */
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

/** An estimate with only the one new row, whose cells these are. */
export function foldInRow(estimate: Estimate, row: Observations): Estimate {
  const { noise, scale, ordered } = estimate;
  if (scale === 'probability') {
    throw new InputError('An NBMF-MM model cannot take a new row. Fit with another method.');
  }
  const posterior = estimate.posterior ?? posteriorAround(estimate);
  const { means, variances, level } = posterior;

  const workspace = new Workspace();
  const columns = { means: means.V, variances: variances.V };
  const sides: Record<Side, Population> = {
    U: populationAt(new Cells(workspace, row), means.rank, priorOf(posterior, row.columnIndices)),
    V: populationAt(new Cells(workspace, transposeCells(row)), means.rank, columns),
  };
  const sweeper = new Sweeper(sides, noise.link, level, ordered ?? { cuts: [0] });
  for (let step = 0; step < NEWTON_STEPS; step++) sweeper.step('U', CONJUGATE_STEPS);

  const folded = sides.U.snapshot()();
  const withRow = (part: LowRank, U: Float64Array): LowRank => ({ ...part, rows: 1, U });
  return withPosterior(estimate, {
    means: withRow(means, folded.means),
    variances: withRow(variances, folded.variances),
    level,
  });
}
