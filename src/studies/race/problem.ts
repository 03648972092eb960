// The problem that every method of a race faces, and the part of it that the heatmaps show.
import { lastResultCache, runTask } from '../../compute/job';
import { randomStream } from '../../base/random';
import type { Task } from '../../base/task';
import { Cells } from '../../compute/cells';
import { Factors, type LowRank } from '../../compute/linalg/factors';
import { balance } from '../../compute/linalg/orthonormal';
import type { Noise } from '../../compute/links/links';
import type { Observations } from '../../compute/observations';
import { Workspace } from '../../compute/wasm/workspace';
import { type Answers, checkFittable } from '../../data/dataset';
import { type KindData, kindOf } from '../../data/kinds';
import { simulate, type Simulation } from '../../data/simulate';
import type { SimulationSettings } from '../../data/simulation-options';
import { type Split, usualHoldout } from '../../data/split';
import { spectralStart } from '../../methods/parts/start';
import { splitFor } from '../../model/train';

interface FileSource extends Answers {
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

export interface RaceProblem {
  /** The cells that every method is given. */
  training: Observations;
  kind: KindData;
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

function* simulatedProblem(settings: SimulationSettings): Task<RaceProblem> {
  const { observations, kind, truth, noise, largestEntry, spikiness, cuts } =
    yield* simulate(settings);
  const simulation = { largestEntry, spikiness, cuts };
  const view = viewOf(balance(Factors.copyIn(new Workspace(), truth)));
  return { training: observations, kind, judge: { truth, noise }, simulation, view };
}

function* fileProblem(source: FileSource): Task<RaceProblem> {
  const { observations, kind, truth, test = usualHoldout(observations), seed } = source;
  checkFittable(source);
  const judge = truth ? { truth: truth.factors, noise: truth.noise } : splitFor(source, test, seed);
  // These are the cells that a fit would be given anyway. Made here, they can be shown too.
  const training = kindOf(kind).toFit('held' in judge ? judge.training : observations, seed);

  const workspace = new Workspace();
  const cells = new Cells(workspace, training);
  const random = randomStream(seed, 'start');
  const view = viewOf(yield* spectralStart({ workspace, cells, random }, 1));

  return { training, kind, judge, view };
}

const cached = lastResultCache<RaceProblem>();

export function problemOf(source: Source, signal: AbortSignal): Promise<RaceProblem> {
  return cached(source.key, () =>
    runTask(
      'simulation' in source ? simulatedProblem(source.simulation) : fileProblem(source),
      signal,
    ),
  );
}
