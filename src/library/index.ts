// The package's whole public interface. Whatever is exported here must be kept.
import { z } from 'zod';
import { InputError } from '../engine/errors';
import { withScoreWarnings } from '../engine/fit-report';
import { judge } from '../engine/scoring/judge';
import { fitSchema, holdoutSchema, simulationSchema } from '../engine/settings';
import { simulate as drawSimulation } from '../engine/simulate';
import { splitCells } from '../engine/split';
import { finish, type Task } from '../engine/task';
import { forecastsOf } from '../tables/forecasts';
import { type Answers, fitModel } from '../tables/model';
import { readModel, writeModel } from '../tables/model-file';
import { checkFittable, readOptionsSchema, readTable } from '../tables/reading';
import { namedTruth } from '../tables/writing/simulation';
import { runTask } from '../workers/context';
import { answersOf, modelHandle, modelOf, scoresOf, tableHandle } from './handles';
import { blobOf, checked } from './inputs';
import type {
  FitOptions,
  Model,
  Prediction,
  PredictOptions,
  ReadOptions,
  SimulateOptions,
  Simulation,
  Source,
  Table,
} from './types.js';

export type * from './types.js';

/** Reads a table in any of the formats that the app does, guessing what `options` leaves open. */
export async function read(source: Source, options: ReadOptions = {}): Promise<Table> {
  const table = await readTable(blobOf(source), checked(readOptionsSchema, options));
  return tableHandle(table, { warnings: table.reading.warnings });
}

/** Draws a hidden matrix, and answers from it. The same options give the same table. */
export function simulate(options: SimulateOptions): Simulation {
  const simulation = finish(drawSimulation(checked(simulationSchema, options)));
  const { observations, spikiness } = simulation;
  const { rowIds, columnIds, U, V } = namedTruth(simulation);
  const answers = { observations, rowIds, columnIds };
  return tableHandle(answers, { warnings: [], truth: { U, V }, spikiness });
}

const RANK = 'a number, or a range as [from, to]';

const fitOptionsSchema = fitSchema.omit({ ranks: true }).extend({
  rank: z.union([z.number(), z.array(z.number()).min(1, RANK).max(2, RANK)], RANK).optional(),
  holdout: holdoutSchema.shape.holdout,
  signal: z.instanceof(AbortSignal, { error: 'an AbortSignal' }).nullish(),
  onProgress: z
    .custom<(share: number) => void>((given) => typeof given === 'function', 'a function')
    .nullish(),
});

/** Fits a model on this thread, pausing often enough for `signal` to be heard. */
export async function fit(table: Table, options: FitOptions = {}): Promise<Model> {
  const { rank, holdout, signal, onProgress, ...rest } = checked(fitOptionsSchema, options);
  const [from, to = from] = [rank].flat();
  const ranks = rank === undefined ? undefined : { from, to };
  const settings = checked(fitSchema, { ...rest, ranks }, { ranks: 'rank' });
  const answers = answersOf(table);
  checkFittable(answers.observations);

  const stages = holdout ? 2 : 1;
  const fitStage = (some: Answers, stage: number): ReturnType<typeof fitModel> =>
    fitModel(some, settings, { onShare: (share) => onProgress?.((stage + share) / stages) });
  const run = <Result>(task: Task<Result>): Promise<Result> => runTask(task, signal ?? undefined);

  signal?.throwIfAborted();
  if (!holdout) return modelHandle(await run(fitStage(answers, 0)));
  const split = splitCells(answers.observations, holdout, settings.seed, 'holdout');
  const trial = await run(fitStage({ ...answers, observations: split.training }, 0));
  const test = await run(judge(trial.estimate, split));
  const whole = await run(fitStage(answers, 1));
  const report = withScoreWarnings(whole.report, settings, { test });
  return modelHandle({ ...whole, report }, scoresOf(test));
}

const predictSchema = z.object({
  pairs: z.array(z.tuple([z.string(), z.string()]), 'a list of [row id, column id]').optional(),
  top: z.int('a whole number from 1').min(1).optional(),
});

/** Predictions, each computed when it is asked for, as a table can have billions of gaps. */
export function predict(model: Model, options: PredictOptions = {}): IterableIterator<Prediction> {
  const { pairs, top } = checked(predictSchema, options);
  if (pairs && top) {
    throw new InputError('pairs and top each say what to predict. Give one of them.');
  }
  const { rowIds, columnIds, cells, forecastAt } = forecastsOf(
    modelOf(model),
    pairs ? { kind: 'pairs', pairs } : top ? { kind: 'best', count: top } : { kind: 'gaps' },
  );
  function* predictions(): Generator<Prediction> {
    for (const cell of cells) {
      yield { row: rowIds[cell.row], column: columnIds[cell.column], ...forecastAt(cell) };
    }
  }
  return predictions();
}

/** The text of a model file, which the app and the command line open too. */
export function save(model: Model): string {
  return writeModel(modelOf(model));
}

export async function load(source: Source): Promise<Model> {
  return modelHandle(await readModel(blobOf(source)));
}
