// Bringing data in, bringing it back after a reload, and forgetting it.
import { isModelFile } from '../../formats/model-file';
import type { SampleId } from '../../formats/samples';
import { lookups, workers } from '../../workers/pool';
import type { Upload } from '../dataset/table-slot';
import { yourTable } from '../dataset/tables';
import { whenForgotten } from '../shell/storage';
import { failureOf } from '../ui/failure';
import { copyOf } from '../ui/files';
import { newKey } from '../ui/new-key';
import { cancelActivity, exclusively } from './activity';
import { adopt, allResults, keep, loadResults, show } from './results';
import { askedStep } from './steps';
import { DEFAULT_CHOICE, type FitChoice, goTo, type Result, useData } from './store';
import { isSameReading } from '../../formats/dataset-key';
import type { Choice } from '../dataset/details';
import { type KindData, kindOf } from '../../data/kinds';

async function checkOnceRead(reading: Promise<boolean>): Promise<void> {
  useData.setState({ failure: undefined });
  if ((await reading) && useData.getState().step === 'load') goTo('check');
}

export function openUpload(upload: Upload): Promise<void> {
  return checkOnceRead(yourTable.read(upload));
}

function openModelFile(file: File): Promise<void> {
  yourTable.store.setState({ failure: undefined });
  return exclusively(async (signal) => {
    useData.setState({ activity: { label: `Opening ${file.name}` } });
    const model = { key: newKey(), file: await copyOf(file) };
    const overview = await lookups.run('openModel', { model }, { signal });
    await keep({ name: file.name, model, overview, madeAt: Date.now() }, signal);
    signal.throwIfAborted();
    goTo('use');
  });
}

async function keepNewRows(
  against: Result,
  made: Pick<Result, 'name' | 'scoredFile' | 'details' | 'isSynthetic'> & { file: Blob },
  signal: AbortSignal,
): Promise<void> {
  const { file, ...about } = made;
  const model = { key: newKey(), file };
  const overview = await lookups.run('openModel', { model }, { signal });
  const scoredAgainst = against.model.key;
  await keep({ ...about, model, overview, scoredAgainst, madeAt: Date.now() }, signal);
}

/** Shows the rows in a file as a result of their own. The model joins the earlier ones. */
export async function scoreNewRows(
  against: Result,
  given: File,
  signal: AbortSignal,
  ofRows?: Choice,
): Promise<void> {
  const scoredFile = await copyOf(given);
  const file = await workers.run(
    'scoreNewRows',
    { model: against.model, file: scoredFile, details: ofRows },
    { signal },
  );
  await keepNewRows(
    against,
    { name: given.name, scoredFile, details: { U: ofRows }, file },
    signal,
  );
}

/** The same for the rows that only the model's details have. */
export async function scoreFurtherRows(against: Result, signal: AbortSignal): Promise<void> {
  const file = await workers.run('scoreFurtherRows', { model: against.model }, { signal });
  const name = against.details?.U?.file?.name ?? against.name;
  await keepNewRows(against, { name, isSynthetic: against.isSynthetic, file }, signal);
}

/** Takes a table or a model file. */
export async function openFile(file: File): Promise<void> {
  // A file that cannot be read at all gets its message from the table reader.
  const isModel = await isModelFile(file).catch(() => false);
  return isModel ? openModelFile(file) : checkOnceRead(yourTable.open(file));
}

export async function openSample(id: SampleId): Promise<void> {
  try {
    const { table, rowDetails, columnDetails } = await workers.run('makeSample', id);
    const fileOf = (text: string, part = ''): File =>
      new File([text], `synthetic-${id}${part}.csv`);
    const details = {
      U: rowDetails ? { file: fileOf(rowDetails, '-rows') } : undefined,
      V: columnDetails ? { file: fileOf(columnDetails, '-columns') } : undefined,
    };
    await openUpload({ file: fileOf(table), options: {}, details, isSynthetic: true });
  } catch (error) {
    useData.setState({ failure: failureOf(error) });
  }
}

/** Shows a result with the table and the settings that it was made from. */
export async function returnTo(result: Result): Promise<void> {
  const { origin, name, datasetKey, choice, details, isSynthetic } = result;
  cancelActivity();
  const shown = show(result);
  useData.setState({ step: 'use', ...(choice && { choice }) });
  if (origin && datasetKey !== yourTable.store.getState().dataset?.key) {
    const file = new File([origin.file], name);
    await yourTable.read({ file, options: origin.options, details, isSynthetic });
    // A table of another kind has just been given its usual method.
    if (choice && datasetKey === yourTable.store.getState().dataset?.key) {
      useData.setState({ choice });
    }
  }
  await shown;
}

/** The same, unless the table in hand has no fit to bring it back by. Then that table stays. */
export function showEarlier(result: Result): Promise<void> {
  const { dataset } = yourTable.store.getState();
  const isAtRisk =
    dataset && !allResults().some(({ datasetKey }) => isSameReading(datasetKey, dataset.key));
  if (!isAtRisk) return returnTo(result);
  goTo('use');
  return show(result);
}

function usualMethodOf({ kind }: { kind: KindData }): FitChoice['method'] {
  return kindOf(kind).usualMethod;
}

let restoring: Promise<void> | undefined;
let wasForgotten = false;

/** The results wait for the table, as only it can say whether they are out of date. */
async function restoreBoth(): Promise<void> {
  const before = useData.getState();
  const [saved] = await Promise.all([loadResults(), yourTable.restore()]);
  if (wasForgotten) return;
  const { step, result: shown } = useData.getState();
  const isUntouched = step === before.step && shown === before.result;
  adopt(saved);
  if (!isUntouched) return;

  const { result } = useData.getState();
  const { dataset } = yourTable.store.getState();
  const suitsTable =
    !dataset || usualMethodOf(dataset.table) === (result && usualMethodOf(result.overview));
  if (result?.choice && suitsTable) useData.setState({ choice: result.choice });
  if (before.step === 'load' && (result ?? dataset)) {
    goTo(askedStep() ?? (result ? 'use' : 'check'));
  }
}

/** Brings back the last visit's table and results, once. */
export function restore(): Promise<void> {
  return (restoring ??= restoreBoth());
}

// A fit of a table that is no longer there would be out of date as it ended.
yourTable.store.subscribe((now, before) => {
  if (before.dataset && now.dataset?.key !== before.dataset.key) cancelActivity();
});

// Lists have a method of their own, which suits nothing else.
yourTable.store.subscribe(({ dataset }, before) => {
  const method = dataset && usualMethodOf(dataset.table);
  if (
    method &&
    method !== (before.dataset ? usualMethodOf(before.dataset.table) : DEFAULT_CHOICE.method)
  ) {
    useData.setState(({ choice }) => ({ choice: { ...choice, method } }));
  }
});

whenForgotten(() => {
  wasForgotten = true;
  cancelActivity();
  useData.setState(useData.getInitialState(), true);
});
