import { InputError } from '../../../base/errors';
import { fieldLabel, lineList, listed, quote } from '../../../base/wording';
import { isBlank } from '../structure/frame';
import type { Field, FileRecord, Reading, Role } from '../types';
import { CellList } from './cell-list';
import { checkLabel, Labels } from './labels';

/** A table's cells as the file gives them, before values have meanings. */
export interface Collected {
  cells: CellList;
  rowIds: string[];
  columnIds: string[];
  /** Records that turned out to hold nothing. */
  emptyLines: number[];
  warnings: string[];
}

/** What a file holds, and where. */
export interface Contents extends Omit<Collected, 'emptyLines'> {
  structure: Pick<
    Reading,
    'layout' | 'header' | 'fields' | 'firstDataLine' | 'skippedLines' | 'isMatrixMarket'
  >;
}

type Batches = AsyncIterable<FileRecord[]>;

const withRole = (fields: Field[], wanted: Role): Field[] =>
  fields.filter(({ role }) => role === wanted);

/** What every line of a list says. */
export const LISTED = 'yes';

/** A list is a long table without the value column. */
export async function collectLong(batches: Batches, fields: Field[]): Promise<Collected> {
  const [rowAt, columnAt, valueAt] = (['row id', 'column id', 'value'] as const).map(
    (role) => (withRole(fields, role).at(0)?.position ?? 0) - 1,
  );
  const isList = valueAt < 0;
  const rows = new Labels('row id');
  const columns = new Labels('column id');
  const cells = new CellList();
  const emptyLines: number[] = [];
  for await (const batch of batches) {
    for (const record of batch) {
      const rowId = record.fields[rowAt];
      const columnId = record.fields[columnAt];
      const value = isList ? LISTED : (record.fields[valueAt] ?? '');
      if (rowId && columnId) cells.add(rows.add(rowId), columns.add(columnId), value);
      else if (isList ? !rowId && !columnId : value === '') emptyLines.push(record.line);
      else throw missingId(record.line, fields[rowId ? columnAt : rowAt], isList);
    }
  }
  return { cells, rowIds: rows.texts, columnIds: columns.texts, emptyLines, warnings: [] };
}

function missingId(line: number, field: Field, isList: boolean): InputError {
  return new InputError(
    `Line ${line} has ${isList ? 'no' : 'a value but no'} ${field.role} in ${fieldLabel(field)}. ` +
      'Fill in the id or remove the line, or choose other id columns (--row-id, --column-id).',
  );
}

export async function collectWide(
  batches: Batches,
  fields: Field[],
  keepBlanks: boolean,
): Promise<Collected> {
  const idField = withRole(fields, 'row id').at(0);
  const answers = withRole(fields, 'answer');
  const rows = new Labels('row id');
  const cells = new CellList();
  const unnamedLines: number[] = [];
  const blanks: FileRecord[] = [];

  function addRow({ fields: texts, line }: FileRecord): void {
    const id = idField ? texts[idField.position - 1] : String(rows.texts.length + 1);
    if (!id) unnamedLines.push(line);
    const row = rows.add(id || `line ${line}`);
    answers.forEach(({ position }, column) => {
      const text = texts[position - 1] ?? '';
      if (text || keepBlanks) cells.add(row, column, text);
    });
  }

  for await (const batch of batches) {
    for (const record of batch) {
      if (isBlank(record)) {
        blanks.push(record);
        continue;
      }
      // Without ids a row is known by its place, so a row of gaps must keep its place.
      if (!idField) blanks.splice(0).forEach(addRow);
      addRow(record);
    }
  }

  const { columnIds, warnings } = nameColumns(answers);
  if (unnamedLines.length > 0) {
    warnings.push(`Rows without an id are named after their line: ${lineList(unnamedLines)}.`);
  }
  const emptyLines = blanks.map(({ line }) => line);
  return { cells, rowIds: rows.texts, columnIds, emptyLines, warnings };
}

/** Columns without a name are numbered, and those that share one are told apart by position. */
function nameColumns(answers: Field[]): { columnIds: string[]; warnings: string[] } {
  const hasNames = answers.some(({ name }) => name);
  const taken = new Set<string>();
  const shared = new Set<string>();
  const columnIds = answers.map(({ name, position }, column) => {
    let id = hasNames ? checkLabel(name) || `column ${position}` : String(column + 1);
    if (taken.has(id)) shared.add(quote(id));
    while (taken.has(id)) id = `${id} (${position})`;
    taken.add(id);
    return id;
  });
  const warning =
    `Several columns are called ${listed([...shared])}. ` +
    'They were kept apart, and the later ones have their position added to the name.';
  return { columnIds, warnings: shared.size > 0 ? [warning] : [] };
}
