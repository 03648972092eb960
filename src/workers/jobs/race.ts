// One method's run in Explore.
import type { Snapshot } from '../../engine/driver';
import type { Estimate } from '../../engine/estimate';
import { fit } from '../../engine/fit';
import { caveatsOf, type FitReport, reportOf } from '../../engine/fit-report';
import { selectColumns, selectRows } from '../../engine/linalg/factors';
import { asYesNo } from '../../engine/observations';
import { heldOutPredictor, hitsOf, lossesOf, mean } from '../../engine/scoring/held-out';
import { assessRanking } from '../../engine/scoring/ranking';
import { LIVE_SAMPLE_CELLS, TruthScorer } from '../../engine/scoring/truth';
import type { FitSettings } from '../../engine/settings';
import { finish } from '../../engine/task';
import type { Trial } from '../../engine/validation';
import { warmUp } from '../../engine/warm-up';
import { isFlat } from '../../engine/warnings';
import { type JobContext, runTask } from '../context';
import { type Arena, arenaOf, type Source } from './arena';

/**
 * Relative error and Hellinger distance. Without a truth, held-out log-loss and error rate, or for
 * a list of yeses, one less each of recall at 10 and AUC.
 */
export type Errors = [number, number];

export interface RacePoint extends Omit<Snapshot, 'estimate'> {
  errors: Errors;
  /** The estimate at the view's rows and columns only. */
  frame: Estimate;
}

export type RaceReport = { point: RacePoint } | { trial: Trial } | { share: number };

export interface RaceResult extends FitReport {
  /** Exact, where the points' may come from a sample of cells. */
  errors: Errors;
  caveats: string[];
  isFlat: boolean;
}

/** A ranking is scored by whole rows, so its sample needs more cells to be as steady. */
const RANKING_SAMPLE_FACTOR = 10;

function scorerFor({ judge }: Arena): (estimate: Estimate, mostCells?: number) => Errors {
  if ('truth' in judge) {
    const scorer = new TruthScorer(judge.truth, judge.noise);
    return (estimate, mostCells) => {
      const { relativeError, hellinger } = scorer.score(estimate, mostCells);
      return [relativeError, hellinger];
    };
  }
  if (judge.training.yesesOnly) {
    return (estimate, mostCells) => {
      const sample = mostCells && RANKING_SAMPLE_FACTOR * mostCells;
      const { recallAt10, auc } = finish(assessRanking(estimate, judge, sample));
      return [1 - recallAt10, 1 - auc];
    };
  }
  const predict = heldOutPredictor(judge);
  const { levels } = asYesNo(judge.held);
  return (estimate) => {
    const probabilities = predict(estimate);
    return [mean(lossesOf(probabilities, levels)), 1 - mean(hitsOf(probabilities, levels))];
  };
}

interface Entry {
  source: Source;
  settings: FitSettings;
  /** Only a method that has the machine to itself may use threads, or the clocks would be unfair. */
  isAlone?: boolean;
}

export async function race(
  { source, settings, isAlone }: Entry,
  { signal, report, threads }: JobContext<RaceReport>,
): Promise<RaceResult> {
  await runTask(warmUp(settings), signal);
  const arena = await arenaOf(source, signal);
  const { training, view, simulation } = arena;
  const score = scorerFor(arena);

  function onIterate({ estimate, ...progress }: Snapshot): void {
    const factors = selectColumns(selectRows(estimate.factors, view.rows), view.columns);
    const frame = {
      factors,
      scale: estimate.scale,
      noise: estimate.noise,
      ordered: estimate.ordered,
    };
    report({ point: { ...progress, errors: score(estimate, LIVE_SAMPLE_CELLS), frame } });
  }

  // As in the paper, a simulation tells the methods that need a bound its true max |θ|.
  const told = { ...settings, alpha: settings.alpha ?? simulation?.largestEntry };
  const onTrial = (trial: Trial): void => report({ trial });
  const onShare = (share: number): void => report({ share });
  const runtime = isAlone ? await threads?.() : undefined;
  const result = await runTask(
    fit(training, told, { signal, runtime, onIterate, onTrial, onShare }),
  );
  const mostCells = signal.aborted ? LIVE_SAMPLE_CELLS : undefined;
  return {
    ...reportOf(result, told),
    errors: score(result.estimate, mostCells),
    caveats: caveatsOf(result, told),
    isFlat: isFlat(result),
  };
}
