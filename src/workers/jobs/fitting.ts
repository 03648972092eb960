// The two fits of a user's table: one that holds answers back to be tested on, and one of them all.
import type { Estimate } from '../../engine/estimate';
import { fit, type FitHooks, leastRankOf } from '../../engine/fit';
import { type FitReport, reportOf, withScoreWarnings } from '../../engine/fit-report';
import { asYesNo } from '../../engine/observations';
import { heldOutPredictor, lossesOf, mean } from '../../engine/scoring/held-out';
import { judge } from '../../engine/scoring/judge';
import type { Judgement } from '../../engine/scoring/judgement';
import type { FitSettings } from '../../engine/settings';
import { type Split, splitCells, usualHoldout } from '../../engine/split';
import { type Answers, fitModel } from '../../tables/model';
import { checkModelSize, modelPieces } from '../../tables/model-file';
import { checkFittable } from '../../tables/reading/fittable';
import { type JobContext, runTask } from '../context';

export type FitProgress =
  { share: number } | { triedRank: number } | { iteration: number; heldOutLoss?: number };

export interface AssessedFit {
  report: FitReport;
  assessment: Judgement;
}

async function hooksOf(
  { report, threads }: JobContext<FitProgress>,
  lossOf?: (estimate: Estimate) => number,
): Promise<FitHooks> {
  return {
    runtime: await threads?.(),
    onShare: (share) => report({ share }),
    onTrial: ({ rank }) => report({ triedRank: rank }),
    onIterate: ({ iteration, estimate }) => report({ iteration, heldOutLoss: lossOf?.(estimate) }),
  };
}

/** The log-loss of yes against no, which is what the simple rules are scored on too. */
function heldOutLossOf(split: Split): (estimate: Estimate) => number {
  const predict = heldOutPredictor(split);
  const { levels } = asYesNo(split.held);
  return (estimate) => mean(lossesOf(predict(estimate), levels));
}

interface Request {
  answers: Answers;
  settings: FitSettings;
}

export async function assessFit(
  { answers, settings }: Request,
  context: JobContext<FitProgress>,
): Promise<AssessedFit> {
  const { observations } = answers;
  checkFittable(observations);
  checkModelSize(answers, leastRankOf(settings));
  const split = splitCells(observations, usualHoldout(observations), settings.seed, 'holdout');
  const hooks = await hooksOf(context, observations.yesesOnly ? undefined : heldOutLossOf(split));
  const result = await runTask(fit(split.training, settings, hooks), context.signal);
  const test = await runTask(judge(result.estimate, split), context.signal);
  return {
    report: withScoreWarnings(reportOf(result, settings), settings, { test }),
    assessment: test,
  };
}

/** Returns the model file, which carries any warning from the `test` of the first fit. */
export async function fitAll(
  { answers, settings, test }: Request & { test: Judgement },
  context: JobContext<FitProgress>,
): Promise<Blob> {
  const model = await runTask(fitModel(answers, settings, await hooksOf(context)), context.signal);
  const report = withScoreWarnings(model.report, settings, { test });
  return new Blob([...modelPieces({ ...model, report })], { type: 'application/json' });
}
