// Changing a table's details. A fit of that table takes the new names at once, with no refit.
import type { Side } from '../../../compute/linalg/factors';
import type { Axes } from '../../../data/dataset';
import { isSameReading } from '../../../formats/dataset-key';
import { lookups, workers } from '../../../workers/pool';
import { type Choice, type Detailed, withChoice } from '../../dataset/details';
import type { Dataset } from '../../dataset/table-slot';
import { useSlot, yourTable } from '../../dataset/tables';
import { newKey } from '../../ui/new-key';
import { cancelActivity } from '../activity';
import { allResults, amend } from '../results';
import { type Result, useData } from '../store';

/** Whose details are being changed: a table, a result, or a table and its fit together. */
export interface Subject extends Detailed, Axes {
  dataset?: Dataset;
  result?: Result;
}

/** On Use it is the result on show, and on any other step the table. */
export function useSubject(): Subject | undefined {
  const { dataset } = useSlot(yourTable);
  const result = useData((state) => state.result);
  const isOnUse = useData((state) => state.step === 'use');
  const areOne = !!dataset && isSameReading(result?.datasetKey, dataset.key);
  if (dataset && (areOne || !isOnUse)) {
    const { details, joinings, detailsFailures, table } = dataset;
    const { rows, columns } = table;
    return {
      details,
      joinings,
      detailsFailures,
      rows,
      columns,
      dataset,
      result: areOne ? result : undefined,
    };
  }
  if (!result) return undefined;
  const { rows, columns } = result.overview;
  return { details: result.details, joinings: result.joinings, rows, columns, result };
}

/** The details of new rows change their predictions, so those are scored again where they can be. */
function fileWith(
  result: Result,
  { rows, columns, details }: Detailed & Axes,
  signal: AbortSignal,
): Promise<Blob> {
  const against = allResults().find(({ model }) => model.key === result.scoredAgainst);
  if (against && result.scoredFile && rows !== result.overview.rows) {
    const input = { model: against.model, file: result.scoredFile, details: details?.U };
    return workers.run('scoreNewRows', input, { signal });
  }
  return workers.run('withAxes', { model: result.model, rows, columns }, { signal });
}

async function rename(
  result: Result,
  described: Detailed & Axes,
  signal: AbortSignal,
): Promise<void> {
  const file = await fileWith(result, described, signal);
  const model = { key: result.model.key, edition: newKey(), file };
  const overview = await lookups.run('openModel', { model }, { signal });
  const { details, joinings } = described;
  await amend(result, () => ({ model, overview, details, joinings }));
}

async function applyChoice(
  subject: Subject,
  side: Side,
  choice: Choice,
  signal: AbortSignal,
): Promise<void> {
  const { dataset, result } = subject;
  if (!dataset) {
    const described = await withChoice(subject, subject, { side, choice }, signal);
    return result && rename(result, described, signal);
  }
  const { table, ...detailed } = await yourTable.describe(dataset, side, choice, signal);
  // A fit that is under way would end without them.
  if (useData.getState().activity?.test) cancelActivity();
  // The table has changed by now, so its fit must follow even if the user leaves.
  if (result) await rename(result, { ...detailed, ...table }, new AbortController().signal);
}

/** A change builds on the choices so far, unless they name details that a new file does not have. */
export async function changeDetails(
  subject: Subject,
  side: Side,
  change: Choice,
  signal: AbortSignal,
): Promise<void> {
  const earlier = subject.details?.[side];
  if (!('file' in change)) return applyChoice(subject, side, { ...earlier, ...change }, signal);
  const { label, features } = earlier ?? {};
  const afresh = (): Promise<void> => applyChoice(subject, side, change, signal);
  if (!change.file || !earlier?.file || (label === undefined && !features)) return afresh();
  return applyChoice(subject, side, { label, features, ...change }, signal).catch(afresh);
}
