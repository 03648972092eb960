// A file of new rows, read as the model's own table was.
import { InputError } from '../base/errors';
import { listed, quote } from '../base/wording';
import { checkTakesNewRows, modelOfNewRows, unknownColumnWarnings } from '../model/new-rows';
import type { Model } from '../model/train';
import { type ReadOptions, readOptionsSchema, readTable, type Table } from './reading';
import { withRole } from './reading/cells/collect';
import { answerWarnings } from './reading/describe';
import { marksWarning } from './reading/values/marks';

/** What to leave to the reader, in turn, when the file is not laid out as the model's table was. */
const LOOSENINGS: (keyof ReadOptions)[][] = [
  [],
  ['ignore', 'value'],
  ['ignore', 'value', 'rowId', 'columnId'],
  ['ignore', 'value', 'rowId', 'columnId', 'layout', 'header', 'delimiter'],
];

const NO_RECIPE =
  'The model does not say how its table was read, so the meanings of these values were guessed afresh.';

function recipeOf({ recipe, kind }: Model): ReadOptions {
  if (recipe) return readOptionsSchema.parse(recipe);
  if (kind.name === 'levels') return { levels: kind.labels };
  return kind.name === 'list' ? { layout: 'list' } : {};
}

/**
 * A few rows say little about which columns are answers, but the model knows. Those that it does not
 * know are left unread, or their values would be complained of.
 */
async function readWith(file: Blob, options: ReadOptions, known: Set<string>): Promise<Table> {
  const table = await readTable(file, options);
  const { layout, fields } = table.reading;
  if (layout !== 'wide') return table;
  const answers = withRole(fields, 'answer');
  const kept = answers.filter((_, column) => known.has(table.columns.ids[column]));
  const missed = options.value
    ? []
    : withRole(fields, 'left out').filter(({ name }) => known.has(name));
  const value = [...kept, ...missed].map(({ position }) => position);
  if (value.length === 0 || (missed.length === 0 && kept.length === answers.length)) return table;

  const again = await readTable(file, { ...options, value });
  const unknown = unknownColumnWarnings(table.columns.ids.filter((id) => !known.has(id)));
  const warnings = [...unknown, ...again.reading.warnings];
  return { ...again, reading: { ...again.reading, warnings } };
}

/** The reader's warnings as one, without those that concern a fit or only repeat the recipe. */
function readingWarnings(table: Table): string[] {
  const { warnings, fullMarks } = table.reading;
  const idle = [...answerWarnings(table), fullMarks && marksWarning(fullMarks)];
  const told = warnings.filter((warning) => !idle.includes(warning));
  return told.length > 0 ? [told.join(' ')] : [];
}

function noMatch(model: Model, { columns }: Table): InputError {
  return new InputError(
    `None of the file’s columns is in the model. The file has ${listed(columns.ids.map(quote))}, ` +
      `and the model has ${listed(model.columns.ids.map(quote))}. Name them as the model does.`,
  );
}

async function readMatching(file: Blob, model: Model, given: ReadOptions): Promise<Table> {
  const known = new Set(model.columns.ids);
  const recipe = Object.entries(recipeOf(model));
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const failures: InputError[] = [];
  for (const loose of LOOSENINGS) {
    const kept = recipe.filter(([name]) => !loose.some((other) => other === name));
    try {
      const table = await readWith(file, Object.fromEntries([...kept, ...stated]), known);
      if (table.columns.ids.some((id) => known.has(id))) return table;
      failures.unshift(noMatch(model, table));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}

/** `given` overrules how the model's table was read. */
export async function scoreNewRowsFile(
  model: Model,
  file: Blob,
  given: ReadOptions = {},
): Promise<Model> {
  checkTakesNewRows(model);
  const table = await readMatching(file, model, given);
  const warnings = readingWarnings(table);
  const wasGuessed = !model.recipe && model.kind.name === 'yes-no';
  return modelOfNewRows(model, table, wasGuessed ? [NO_RECIPE, ...warnings] : warnings);
}
