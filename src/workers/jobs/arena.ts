// The problem that every method of a race faces, and the part of it that the heatmaps show.
import { Cells } from '../../engine/cells';
import { Factors, type LowRank } from '../../engine/linalg/factors';
import { balance } from '../../engine/linalg/orthonormal';
import type { Noise } from '../../engine/links/links';
import type { Observations } from '../../engine/observations';
import { randomStream } from '../../engine/random';
import { withSampledNoes } from '../../engine/sampled-noes';
import type { SimulationSettings } from '../../engine/settings';
import { type Simulation, simulate } from '../../engine/simulate';
import { spectralStart } from '../../engine/solvers/parts/start';
import { type Split, splitCells, usualHoldout } from '../../engine/split';
import type { Task } from '../../engine/task';
import { Workspace } from '../../engine/wasm/workspace';
import { checkFittable } from '../../tables/reading/fittable';
import { lastResultCache, runTask } from '../context';

interface FileSource {
  observations: Observations;
  test?: Observations;
  truth?: { factors: LowRank; noise: Noise };
  seed: number;
}

/** `key` is the same exactly when the rest is. */
export type Source = { key: string } & ({ simulation: SimulationSettings } | FileSource);

/** The rows and columns that are drawn, in the order in which they are. */
export interface View {
  rows: number[];
  columns: number[];
}

export interface Arena {
  training: Observations;
  /** What the methods are scored against: the truth if it is known, and otherwise held-out cells. */
  judge: { truth: LowRank; noise: Noise } | Split;
  simulation?: Pick<Simulation, 'largestEntry' | 'spikiness' | 'cuts'>;
  view: View;
}

/** About the pixels across a heatmap. With more, answers and gaps would blur together. */
const MOST_DRAWN = 150;

/**
 * Evenly spaced places in an order that shows the structure: that of the leading factor, or where
 * there are two, of the angle between them, which turns their pattern into diagonal bands.
 */
function sortedSample(vectors: Float64Array, width: number): number[] {
  const keys = Array.from({ length: vectors.length / width }, (_, index) => {
    const [first, second] = vectors.subarray(index * width, (index + 1) * width);
    return width === 1 ? first : Math.atan2(second, first);
  });
  const order = [...keys.keys()].sort((a, b) => keys[b] - keys[a]);
  if (order.length <= MOST_DRAWN) return order;
  const spacing = (order.length - 1) / (MOST_DRAWN - 1);
  return Array.from({ length: MOST_DRAWN }, (_, index) => order[Math.round(index * spacing)]);
}

function viewOf(leading: Factors): View {
  const { U, V, rank } = leading.copyOut();
  return { rows: sortedSample(U, rank), columns: sortedSample(V, rank) };
}

function* simulatedArena(settings: SimulationSettings): Task<Arena> {
  const { observations, truth, noise, ...simulation } = yield* simulate(settings);
  const view = viewOf(balance(Factors.copyIn(new Workspace(), truth)));
  return { training: observations, judge: { truth, noise }, simulation, view };
}

function* fileArena(source: FileSource): Task<Arena> {
  const { observations, truth, test, seed } = source;
  checkFittable(observations);
  const splitOf = (): Split =>
    test
      ? { training: observations, held: test }
      : splitCells(observations, usualHoldout(observations), seed, 'holdout');
  const judge = truth ? { truth: truth.factors, noise: truth.noise } : splitOf();
  const known = 'held' in judge ? judge.training : observations;
  // These are the noes that a fit would draw for itself. Drawn here, they can be shown too.
  const training = known.yesesOnly ? withSampledNoes(known, seed) : known;

  const workspace = new Workspace();
  const cells = new Cells(workspace, training);
  const random = randomStream(seed, 'start');
  const view = viewOf(yield* spectralStart({ workspace, cells, random }, 1));

  return { training, judge, view };
}

const cached = lastResultCache<Arena>();

export function arenaOf(source: Source, signal: AbortSignal): Promise<Arena> {
  return cached(source.key, () =>
    runTask('simulation' in source ? simulatedArena(source.simulation) : fileArena(source), signal),
  );
}
