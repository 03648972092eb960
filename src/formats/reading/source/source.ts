import { InputError } from '../../../base/errors';
import { listed, quote } from '../../../base/wording';
import type { ColumnReference, ReadOptions } from '../options';
import type { FileRecord, OnProgress, Reading } from '../types';
import { decode, encodingNamed, guessEncoding, requireTableText } from './decode';
import { delimiterNamed, guessDelimiter, SPACES } from './delimiter';
import { checkFileSize } from './size-limits';
import { splitRecords } from './split-records';
import { type Archive, openArchive, readChunks } from './unpack';
import { readWorkbook, WORKBOOK_PART } from './workbook';

/** A file of any format, as records that can be walked more than once. */
export interface Source {
  format: Pick<Reading, 'delimiter' | 'encoding' | 'sheets' | 'sheet'>;
  /** What the format itself settles, such as its layout. The user's own options come first. */
  implied?: ReadOptions;
  records(onProgress?: OnProgress): AsyncIterable<FileRecord[]>;
}

export const MATRIX_MARKET_BANNER = /^%%MatrixMarket/i;

/** Marks a zip archive as an OpenDocument file, such as an ods spreadsheet. */
const OPEN_DOCUMENT_PART = 'mimetype';

/** Enough to see past titles and comments when guessing the delimiter. */
const SNIFFED_LINES = 200;
const SNIFFED_CHARACTERS = 1 << 20;

/** The file's records in batches, header and comments included, without its empty lines. */
export async function* readRecords(
  file: Blob,
  options: ReadOptions = {},
): AsyncGenerator<FileRecord[]> {
  yield* (await openSource(file, options)).records();
}

export async function openSource(file: Blob, options: ReadOptions): Promise<Source> {
  checkFileSize(file);
  const archive = await openArchive(file);
  if (!archive) return openText(file, options);
  const { names } = archive;
  if (names.includes(WORKBOOK_PART)) return openWorkbook(file, archive, options);
  if (names.length === 0 || names.includes(OPEN_DOCUMENT_PART)) {
    throw new InputError('This file holds no CSV or xlsx table. Save the table as one of those.');
  }
  // With one file there is nothing to choose, so a chosen sheet is one of a workbook inside.
  if (names.length === 1) return openMember(archive.extract(names[0]), options);
  const sheet = chooseSheet(names, options.sheet ?? 1);
  const source = await openMember(archive.extract(sheet), { ...options, sheet: undefined });
  return { ...source, format: { ...source.format, sheets: names, sheet } };
}

async function openMember(file: Blob, options: ReadOptions): Promise<Source> {
  const archive = await openArchive(file);
  const isWorkbook = archive?.names.includes(WORKBOOK_PART);
  return archive && isWorkbook ? openWorkbook(file, archive, options) : openText(file, options);
}

function chooseSheet(names: string[], wanted: ColumnReference): string {
  const name =
    names.find((name) => name === wanted) ??
    names.find((name) => name.split('/').at(-1)?.toLowerCase() === String(wanted).toLowerCase()) ??
    names[Number(wanted) - 1];
  if (name !== undefined) return name;
  throw new InputError(
    `There is no sheet ${quote(String(wanted))}. ` +
      `Set the sheet (--sheet) to one of ${listed(names.map(quote))}.`,
  );
}

async function openWorkbook(file: Blob, archive: Archive, options: ReadOptions): Promise<Source> {
  const contents = await readWorkbook(file, archive);
  const sheets = contents.map(({ name }) => name);
  const firstTable = contents.find(({ records }) => records[1]?.fields.length > 1);
  const sheet = chooseSheet(sheets, options.sheet ?? firstTable?.name ?? 1);
  return {
    format: { sheets, sheet },
    async *records() {
      yield contents[sheets.indexOf(sheet)].records;
    },
  };
}

async function openText(file: Blob, options: ReadOptions): Promise<Source> {
  const encoding = options.encoding
    ? encodingNamed(options.encoding)
    : await guessEncoding(readChunks(file));
  const start = await firstLines(decode(readChunks(file), encoding));
  requireTableText(start);
  const guess = MATRIX_MARKET_BANNER.test(start) ? SPACES : guessDelimiter(start);
  const delimiter = options.delimiter ? delimiterNamed(options.delimiter) : guess;
  return {
    format: { delimiter, encoding, sheets: [] },
    records: (onProgress) =>
      splitRecords(decode(readChunks(file, onProgress), encoding), delimiter),
  };
}

async function firstLines(texts: AsyncIterable<string>): Promise<string> {
  let start = '';
  for await (const text of texts) {
    start += text;
    const lines = start.split('\n', SNIFFED_LINES + 1);
    if (lines.length > SNIFFED_LINES || start.length > SNIFFED_CHARACTERS) {
      return lines.slice(0, Math.max(1, lines.length - 1)).join('\n');
    }
  }
  return start;
}
