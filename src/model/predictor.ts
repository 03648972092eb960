// Which predictor an estimate has, and how it does on held-out cells.
import type { Axes } from '../data/dataset';
import { type KindData, kindOf } from '../data/kinds';
import type { Split } from '../data/split';
import type { Estimate } from '../methods/estimate';
import type { Predictor } from './predictors/contract';
import { LowRankPredictor } from './predictors/low-rank';
import { RankingPredictor } from './predictors/ranking';
import type { Runtime } from '../compute/wasm/runtime';

export type { Predictor, Standing } from './predictors/contract';

/** A predictor may take time to set up, and remembers its last rows, so an estimate keeps its own. */
const predictors = new WeakMap<Estimate, Predictor>();

/** With a `runtime`, which nothing else may then use, scans share out its threads. */
export function predictorOf(estimate: Estimate, runtime?: Runtime): Predictor {
  const { ranking } = estimate;
  const made = (): Predictor =>
    ranking
      ? new RankingPredictor(estimate, ranking, runtime)
      : new LowRankPredictor(estimate, runtime);
  if (runtime) return made();
  const predictor = predictors.get(estimate) ?? made();
  predictors.set(estimate, predictor);
  return predictor;
}

/** Gives the predictor of any fit of a split's training cells, for all of its held ones. */
export function predictorsFor(
  split: Split,
  kind: KindData,
  added?: Axes,
): (estimate: Estimate) => Predictor {
  const seen = kindOf(kind).coverage(split.training);
  return (estimate) => predictorOf(estimate).grownTo(split.held, seen, added);
}

/** Gives an estimate's two errors on a split's held cells. */
export function errorsFor(
  split: Split,
  kind: KindData,
): (estimate: Estimate, mostCells?: number) => [number, number] {
  const [predictorOf, errorsOf] = [predictorsFor(split, kind), kindOf(kind).errorsOn(split)];
  return (estimate, mostCells) => errorsOf(predictorOf(estimate), mostCells);
}
