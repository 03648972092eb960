// A file of new rows, scored against a model.
import { InputError } from '../../base/errors';
import { checkTakesNewRows, modelOfNewRows } from '../../model/new-rows';
import type { Model } from '../../model/train';
import type { ReadOptions } from '../reading';
import { readLike } from './read-like';
import { newRowWarnings, unknownValueWarning } from './warnings';

/** `given` overrules how the model's table was read. */
export async function scoreNewRowsFile(
  model: Model,
  file: Blob,
  given: ReadOptions = {},
): Promise<Model> {
  checkTakesNewRows(model);
  const matched = await readLike(model, file, given);
  const { observations, reading } = matched.table;
  const notUnderstood = unknownValueWarning(reading);
  if (observations.levels.length === 0 && notUnderstood) {
    throw new InputError(`No answer in the file could be used. ${notUnderstood}`);
  }
  // One notice for the file and one for the model leave room for the results.
  const warnings = [
    newRowWarnings(model, matched).join(' '),
    model.report.warnings.length > 0 ? `About the model: ${model.report.warnings.join(' ')}` : '',
  ].filter(Boolean);
  return { ...modelOfNewRows(model, matched.table), report: { ...model.report, warnings } };
}
