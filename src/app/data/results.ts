// The fits and opened models that the user has, each in a record of its own.
import { z } from 'zod';
import { isSameFile } from '../../formats/dataset-key';
import { kindFromStored, type StoredKind } from '../../formats/model-file/parts';
import type { ModelOverview } from '../../model/queries/views';
import { lookups } from '../../workers/pool';
import { forget, load, save, savedNames, whenChangedElsewhere } from '../shell/storage';
import { isFitOf } from './staleness';
import { type NewRowAnswers, type Result, useData } from './store';

const recordOf = ({ model }: Result): string => `result/${model.key}`;
const newRowRecordOf = ({ model }: Result): string => `new-row/${model.key}`;

/** The record that names the result on show. */
const SHOWN = 'shown';

function isSameModel(first: Result, second: Result): boolean {
  return first.model.key === second.model.key;
}

function newestFirst(results: Result[]): Result[] {
  return results.toSorted((a, b) => (b.madeAt ?? 0) - (a.madeAt ?? 0));
}

export function allResults(): Result[] {
  const { result, earlier } = useData.getState();
  return result ? [result, ...earlier] : earlier;
}

/** Puts a result on show. The one that was there joins the earlier ones. */
export async function show(result: Result, among = allResults()): Promise<void> {
  const earlier = newestFirst(among.filter((other) => !isSameModel(other, result)));
  useData.setState({ result, earlier });
  await save(SHOWN, { key: result.model.key });
}

export async function setNewRow(result: Result, answers: NewRowAnswers): Promise<void> {
  useData.setState(({ newRows }) => ({ newRows: { ...newRows, [result.model.key]: answers } }));
  await save(newRowRecordOf(result), { answers });
}

function erase(result: Result): Promise<unknown> {
  return Promise.all([recordOf(result), newRowRecordOf(result)].map(forget));
}

function unlist(record: string): void {
  useData.setState(({ earlier }) => ({
    earlier: earlier.filter((one) => recordOf(one) !== record),
  }));
}

export async function removeEarlier(result: Result): Promise<void> {
  await erase(result);
  unlist(recordOf(result));
}

/** A fit takes the place of the one on show if that is of the same file, and of any twin. */
function replacedBy({ datasetKey, choice }: Result): Result[] {
  if (!datasetKey || !choice) return [];
  const { result: shown } = useData.getState();
  return allResults().filter((other) =>
    other === shown ? isSameFile(other.datasetKey, datasetKey) : isFitOf(other, datasetKey, choice),
  );
}

/** Saves a new result, and shows it once it is safe from a reload. */
export async function keep(result: Result, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const isSaved = await save(recordOf(result), result);
  if (!signal.aborted) await save(SHOWN, { key: result.model.key });
  if (signal.aborted) await erase(result);
  signal.throwIfAborted();

  const replaced = replacedBy(result);
  const others = allResults().filter((other) => !replaced.includes(other));
  const answers = replaced.map(({ model }) => useData.getState().newRows[model.key]).find(Boolean);
  await Promise.all([show(result, others), answers && setNewRow(result, answers)]);
  if (isSaved) await Promise.all(replaced.map(erase));
}

/** Saves more about a result that the user still has. */
export async function amend(
  known: Result,
  change: (now: Result) => Partial<Result>,
): Promise<void> {
  const now = allResults().find((other) => isSameModel(other, known));
  if (!now) return;
  const result = { ...now, ...change(now) };
  const amended = (other: Result): Result => (isSameModel(other, result) ? result : other);
  useData.setState((state) => ({
    result: state.result && amended(state.result),
    earlier: state.earlier.map(amended),
  }));
  await save(recordOf(result), result);
}

/** The model file inside it is checked when it is first used. */
const resultSchema = z.custom<Result>(
  (saved) =>
    z.object({ model: z.object({ key: z.string(), file: z.instanceof(Blob) }) }).safeParse(saved)
      .success,
);
const newRowSchema = z.object({ answers: z.array(z.tuple([z.string(), z.string()])) });

/** Version 1 kept one result, under this name, with a dataset's key that was drawn at random. */
const ONLY_RESULT = 'result';

type FirstOverview = Pick<ModelOverview, 'report' | 'known'> &
  Record<'rowIds' | 'columnIds', string[]> &
  StoredKind;

async function migrateOnlyResult(): Promise<Result[]> {
  const result = await load(ONLY_RESULT, resultSchema);
  if (!result) return [];
  const { model, origin } = result;
  const { rowIds, columnIds, report, known, ...kind } = result.overview as unknown as FirstOverview;
  result.overview = {
    rows: { ids: rowIds },
    columns: { ids: columnIds },
    kind: kindFromStored(kind),
    report,
    known,
  };
  if (origin) {
    result.datasetKey = await lookups
      .run('keyOfFit', { model, file: origin.file })
      .catch(() => result.datasetKey);
  }
  if (await save(recordOf(result), result)) {
    await Promise.all([save(SHOWN, { key: model.key }), forget(ONLY_RESULT)]);
  }
  return [result];
}

export interface SavedResults {
  /** The one that was on show comes first. */
  results: Result[];
  newRows: Partial<Record<string, NewRowAnswers>>;
}

export async function loadResults(): Promise<SavedResults> {
  const names = await savedNames('result/');
  const saved = await Promise.all(names.map((name) => load(name, resultSchema)));
  const all = [...saved.filter((result) => !!result), ...(await migrateOnlyResult())];
  const results = newestFirst([...new Map(all.map((one) => [one.model.key, one])).values()]);

  const shown = await load(SHOWN, z.object({ key: z.string() }));
  const isShown = ({ model }: Result): number => Number(model.key === shown?.key);
  const newRows: SavedResults['newRows'] = {};
  for (const result of results) {
    newRows[result.model.key] = (await load(newRowRecordOf(result), newRowSchema))?.answers;
  }
  return { results: results.sort((a, b) => isShown(b) - isShown(a)), newRows };
}

/** Puts saved results behind any that this visit has made already. */
export function adopt({ results, newRows }: SavedResults): void {
  const own = allResults();
  const others = results.filter((saved) => !own.some((result) => isSameModel(result, saved)));
  const [result, ...earlier] = [...own, ...others];
  useData.setState((state) => ({
    result,
    earlier: newestFirst(earlier),
    newRows: { ...newRows, ...state.newRows },
  }));
}

async function followOtherTab(record: string): Promise<void> {
  const result = await load(record, resultSchema);
  if (result) adopt({ results: [result], newRows: {} });
  else unlist(record);
}

whenChangedElsewhere((record) => record.startsWith('result/') && void followOtherTab(record));
