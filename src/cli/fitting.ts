// The work that `fit` and `predict` share: read a table, fit it, and score the fit.
import { type FitReport, withScoreWarnings } from '../engine/fit-report';
import { type Noise, noiseOr } from '../engine/links/links';
import { judge } from '../engine/scoring/judge';
import type { Judgement } from '../engine/scoring/judgement';
import { TruthScorer, type TruthScores } from '../engine/scoring/truth';
import type { FitSettings } from '../engine/settings';
import { splitCells } from '../engine/split';
import { finish } from '../engine/task';
import { type Answers, fitModel, type FittedModel, type Model } from '../tables/model';
import { checkFittable, readTable, unfitReason } from '../tables/reading';
import { readTestFile } from '../tables/test-file';
import { readTruthFile, type Truth } from '../tables/truth-file';
import type { Origin } from '../tables/writing/filled-table';
import { nodeTeam } from '../workers/threads/node';
import { openInput, withInput } from './files';
import { fitSettingsFrom, holdoutFrom } from './fit-flags';
import { type Flags, textOf } from './flags';
import { withProgress } from './progress';
import { readOptionsFrom } from './read-flags';
import { warn } from './terminal';
import { threadsFrom } from './threads';

export interface FitResult extends FitReport {
  test?: Judgement;
  truth?: TruthScores;
}

export interface Fitting {
  origin: Origin;
  result: FitResult;
  /** The model of every answer. After a holdout, that takes a second fit. */
  wholeModel(): Promise<Model>;
}

/** θ has another scale under another noise, which a relative error would blame on the fit. */
function noiseWarnings(truth: Truth | undefined, assumed: Noise): string[] {
  const { link, sigma } = noiseOr(truth?.noise ?? {}, assumed);
  if (link === assumed.link && sigma === assumed.sigma) return [];
  return [
    `The truth has the ${link} link with σ ${sigma}, and the fit assumes ${assumed.link} with σ ` +
      `${assumed.sigma}, so their θ differ in scale. To compare them, add --link ${link} --sigma ${sigma}.`,
  ];
}

/** `checkFirst` may refuse the table before any time is spent on fitting it. */
export async function fitFile(
  path: string,
  flags: Flags,
  checkFirst?: (table: Answers, settings: FitSettings) => void,
): Promise<Fitting> {
  const settings = fitSettingsFrom(flags);
  const holdout = holdoutFrom(flags);
  const options = readOptionsFrom(flags);
  const [testPath, truthPath] = [textOf(flags.test), textOf(flags.truth)];

  const threads = threadsFrom(flags);
  const runtime = threads > 1 ? nodeTeam(threads) : undefined;
  const fitAnswers = (answers: Answers): Promise<FittedModel> =>
    withProgress('Fitting', (onShare) => finish(fitModel(answers, settings, { runtime, onShare })));

  const file = await openInput(path);
  const table = await withProgress('Reading', (show) => readTable(file, options, show));
  // A reason not to fit is the error, so it is not a warning too.
  warn(table.reading.warnings.filter((warning) => warning !== unfitReason(table.observations)));
  checkFirst?.(table, settings);
  checkFittable(table.observations);
  const testFile =
    testPath && (await withInput(testPath, (test) => readTestFile(test, table, options)));
  const truth = truthPath
    ? await withInput(truthPath, (given) => readTruthFile(given, table))
    : undefined;
  const scoringWarnings = [
    ...(testFile ? testFile.warnings : []),
    ...noiseWarnings(truth, settings),
  ];
  warn(scoringWarnings);

  const split = holdout
    ? splitCells(table.observations, holdout, settings.seed, 'holdout')
    : testFile;
  const observations = split ? split.training : table.observations;
  const model = await fitAnswers({ ...table, observations });
  const { estimate } = model;
  const scores = {
    test: split ? finish(judge(estimate, split)) : undefined,
    truth: truth && new TruthScorer(truth.factors, noiseOr(truth.noise, settings)).score(estimate),
  };
  const report = withScoreWarnings(model.report, settings, scores);
  warn(report.warnings);
  const warnings = [...table.reading.warnings, ...scoringWarnings, ...report.warnings];

  return {
    origin: { file, options, reading: table.reading },
    result: { ...report, warnings, ...scores },
    async wholeModel() {
      if (!holdout) return model;
      const whole = await fitAnswers(table);
      warn(whole.report.warnings.filter((warning) => !warnings.includes(warning)));
      return { ...whole, report: withScoreWarnings(whole.report, settings, { test: scores.test }) };
    },
  };
}
