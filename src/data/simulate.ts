// The paper's two kinds of hidden matrix, and the answers drawn from them.
import { range } from 'd3-array';
import { InputError } from '../base/errors';
import { randomStream, subsetSampler } from '../base/random';
import type { Task } from '../base/task';
import { Factors, type LowRank, squaredNorm } from '../compute/linalg/factors';
import { largestEntry, visitBands } from '../compute/linalg/tiles';
import { LINKS, type Noise } from '../compute/links/links';
import type { Observations } from '../compute/observations';
import { Workspace } from '../compute/wasm/workspace';
import { numberedAxis } from './axis';
import type { Dataset } from './dataset';
import { YES_NO } from './kinds';
import { asRatings, type Ratings } from './kinds/levels';
import type { SimulationSettings } from './simulation-options';

/** Its rows are named r1, r2, … and its columns c1, c2, …. */
export interface Simulation extends Dataset {
  truth: LowRank;
  noise: Noise;
  /** The values of θ plus noise at which one level gives way to the next. For yes and no, 0. */
  cuts: number[];
  /** max |θ|: the α that the paper gives the methods that need a bound. */
  largestEntry: number;
  /** √(mn) max |θ| / ‖Θ‖F, from 1 for a flat matrix to √(mn) for a single spike. */
  spikiness: number;
}

/** `onShare` follows the drawing of the answers, which is most of the work. */
export function* simulate(
  settings: SimulationSettings,
  onShare?: (share: number) => void,
): Task<Simulation> {
  const { rows, columns, rank, link, sigma } = settings;
  if (rank > Math.min(rows, columns)) {
    throw new InputError(
      `A ${rows} × ${columns} matrix cannot have rank ${rank}. ` +
        `Choose a true rank of at most ${Math.min(rows, columns)}, or a larger matrix.`,
    );
  }
  const truth = yield* drawTruth(settings);
  const largest = yield* largestEntry(truth);
  const meanSquare = squaredNorm(truth) / (rows * columns);
  const cuts = evenCuts(meanSquare, settings);
  const cells = yield* drawAnswers(truth, cuts, settings, onShare);
  return {
    ...(cuts.length > 1
      ? asRatings(cells, numberedRatings(cuts.length + 1))
      : { observations: cells, kind: YES_NO }),
    rows: numberedAxis('r', rows),
    columns: numberedAxis('c', columns),
    cuts,
    truth: truth.copyOut(),
    noise: { link, sigma },
    largestEntry: largest,
    spikiness: largest * Math.sqrt((rows * columns) / squaredNorm(truth)),
  };
}

/** Uniform factors scaled to max |θ| = 1, or for a spiky matrix, unscaled Student's t factors. */
function* drawTruth(settings: SimulationSettings): Task<Factors> {
  const { rank, spiky, seed } = settings;
  const random = randomStream(seed, 'truth');
  const draw = (): number =>
    spiky === undefined ? random.uniform() - 0.5 : random.studentT(spiky);

  const truth = Factors.allocate(new Workspace(), settings, rank);
  truth.values.set(Float64Array.from({ length: truth.length }, draw));
  if (spiky === undefined) truth.scale(1 / Math.sqrt(yield* largestEntry(truth)));
  return truth;
}

/** Cuts that would use every level equally often if θ plus noise were Gaussian. */
function evenCuts(meanSquare: number, { link, sigma, levels = 2 }: SimulationSettings): number[] {
  if (levels === 2) return [0];
  const deviation = Math.sqrt(meanSquare + LINKS[link].variance * sigma ** 2);
  const shares = Array.from({ length: levels - 1 }, (_, cut) => (cut + 1) / levels);
  return shares.map((share) => deviation * LINKS.probit.quantile(share));
}

/** Levels numbered from 1, of which those above the middle are yes. */
function numberedRatings(count: number): Ratings {
  const values = range(1, count + 1);
  return { labels: values.map(String), values, firstYes: Math.ceil(count / 2) };
}

/** Picks exactly round(ρmn) cells. Each one's level is the number of cuts under θ plus noise. */
function* drawAnswers(
  truth: Factors,
  cuts: number[],
  settings: SimulationSettings,
  onShare?: (share: number) => void,
): Task<Observations> {
  const { rows, columns, fraction, link, sigma, seed } = settings;
  const observed = Math.round(fraction * rows * columns);
  if (observed === 0) {
    throw new InputError(
      `A fraction of ${fraction} of ${rows * columns} cells is no cell at all. Observe more.`,
    );
  }
  const isObserved = subsetSampler(randomStream(seed, 'mask'), observed, rows * columns);
  const noise = randomStream(seed, 'noise');
  const { draw } = LINKS[link];

  const rowStarts = new Int32Array(rows + 1);
  const columnIndices = new Int32Array(observed);
  const levels = new Uint8Array(observed);
  let cell = 0;
  yield* visitBands(truth, ({ values }, { firstRow, endRow }) => {
    for (let row = firstRow; row < endRow; row++) {
      for (let column = 0; column < columns; column++) {
        if (!isObserved()) continue;
        const noisy = values[(row - firstRow) * columns + column] + sigma * draw(noise);
        let level = 0;
        while (level < cuts.length && noisy > cuts[level]) level++;
        columnIndices[cell] = column;
        levels[cell++] = level;
      }
      rowStarts[row + 1] = cell;
    }
    onShare?.(endRow / rows);
  });
  return { rows, columns, rowStarts, columnIndices, levels };
}
