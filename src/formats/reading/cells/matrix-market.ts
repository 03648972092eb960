import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { counted, pastLimit, quote } from '../../../base/wording';
import type { Field, FileRecord } from '../types';
import { CellList, checkCellCount } from './cell-list';
import { type Contents, LISTED } from './collect';

const READABLE = /^matrix (coordinate \w+ (general|symmetric)|array \w+ general)$/;

const FIELDS: Field[] = [
  { position: 1, name: '', role: 'row id' },
  { position: 2, name: '', role: 'column id' },
  { position: 3, name: '', role: 'value' },
];

const numbered = (length: number): string[] => Array.from({ length }, (_, index) => `${index + 1}`);

function damaged(line: number, fault: string): InputError {
  return new InputError(
    `Line ${line} ${fault}. Correct the Matrix Market file, or export it again.`,
  );
}

interface Size {
  rows: number;
  columns: number;
  entries: number;
  line: number;
}

function readSize({ fields, line }: FileRecord, isArray: boolean): Size {
  const [rows, columns, entries] = fields.map(Number);
  if (fields.length !== (isArray ? 2 : 3) || !fields.every((field) => /^\d+$/.test(field))) {
    throw damaged(line, 'should give the size of the matrix');
  }
  if (Math.max(rows, columns) > LIMITS.ids) {
    const limit = `${counted(LIMITS.ids, 'row')} or columns`;
    throw pastLimit(
      `Line ${line} gives more than`,
      limit,
      'Correct it, or load a part of the matrix.',
    );
  }
  const size = { rows, columns, entries: isArray ? rows * columns : entries, line };
  checkCellCount(size.entries);
  return size;
}

function readIndex(text: string, limit: number, line: number): number {
  const index = Number(text);
  if (Number.isInteger(index) && index >= 1 && index <= limit) return index - 1;
  throw damaged(line, `has the index ${quote(text)}, which is not from 1 to ${limit}`);
}

/** Reads the format of math.nist.gov/MatrixMarket. Cells that it does not list are gaps. */
export async function readMatrixMarket(
  banner: FileRecord,
  batches: AsyncIterable<FileRecord[]>,
  asList: boolean,
): Promise<Contents> {
  const kind = banner.fields.slice(1).join(' ').toLowerCase();
  if (!READABLE.test(kind) || kind.includes('complex')) {
    throw new InputError(
      `Line 1 declares the Matrix Market kind ${quote(kind)}, which cannot be read. ` +
        'Export it as "coordinate real general".',
    );
  }
  const isArray = kind.includes('array');
  const isSymmetric = kind.includes('symmetric');
  const width = isArray ? 1 : kind.includes('pattern') ? 2 : 3;
  const isList = width === 2 || (asList && !isArray);
  const cells = new CellList();
  const skippedLines: number[] = [];
  let size: Size | undefined;
  let entries = 0;

  function addEntry({ fields, line }: FileRecord, { rows, columns }: Size): void {
    if (fields.length !== width) throw damaged(line, `should have ${counted(width, 'field')}`);
    if (isArray) return cells.add(entries % rows, Math.floor(entries / rows), fields[0]);
    const row = readIndex(fields[0], rows, line);
    const column = readIndex(fields[1], columns, line);
    const value = isList ? LISTED : fields[2];
    cells.add(row, column, value);
    if (isSymmetric && row !== column) cells.add(column, row, value);
  }

  for await (const batch of batches) {
    for (const record of batch) {
      if (record.fields[0].startsWith('%')) {
        if (size) skippedLines.push(record.line);
      } else if (size) {
        addEntry(record, size);
        entries++;
      } else {
        size = readSize(record, isArray);
      }
    }
  }
  if (!size) throw damaged(banner.line, 'is not followed by the size of the matrix');
  if (isSymmetric && size.rows !== size.columns) throw damaged(size.line, 'is not a square size');
  if (entries !== size.entries) {
    throw damaged(
      size.line,
      `promises ${counted(size.entries, 'value')}, but there are ${entries}`,
    );
  }
  return {
    cells,
    rowIds: numbered(size.rows),
    columnIds: numbered(size.columns),
    warnings: [],
    structure: {
      layout: isList ? 'list' : 'long',
      isMatrixMarket: true,
      header: false,
      fields: isArray
        ? [{ position: 1, name: '', role: 'value' }]
        : FIELDS.slice(0, isList ? 2 : 3),
      firstDataLine: size.line + 1,
      skippedLines,
    },
  };
}
