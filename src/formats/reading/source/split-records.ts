import Papa from 'papaparse';
import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { counted, pastLimit } from '../../../base/wording';
import type { FileRecord } from '../types';
import { SEPARATOR_HINT, SPACES } from './delimiter';

/** Empty lines, Excel's separator hint, and the fence around text copied from Markdown. */
function isPadding({ fields, line }: FileRecord): boolean {
  if (line === 1 && (fields[0] === 'sep=' || SEPARATOR_HINT.test(fields[0]))) return true;
  return fields.length <= 1 && (!fields[0] || fields[0].startsWith('```'));
}

function countLineBreaks(fields: string[]): number {
  let breaks = 0;
  for (const field of fields) if (field.includes('\n')) breaks += field.split('\n').length - 1;
  return breaks;
}

function badQuote(line: number): InputError {
  return new InputError(
    `Line ${line} has a field that opens with a quote (") but does not end with one. ` +
      'Close the quote, and write any quote inside the field twice ("").',
  );
}

function longLine(line: number, text: string): InputError {
  // A quote that is never closed makes one line of all the rest.
  if (text.includes('\n')) return badQuote(line);
  return pastLimit(
    `Line ${line} is longer than`,
    counted(LIMITS.lineCharacters, 'character'),
    'Write the table with a line for each answer: row, column, value.',
  );
}

/** Splits text whose lines end in \n into batches of records, wherever its chunks are cut. */
export async function* splitRecords(
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<FileRecord[]> {
  const isSpaced = delimiter === SPACES;
  // Papa's own streaming needs a FileReader or a Node stream; its parser needs neither.
  const parser = new Papa.Parser({
    delimiter: isSpaced ? ' ' : delimiter,
    newline: '\n',
    fastMode: false,
  });
  let pending = '';
  let line = 1;

  function takeRecords(moreFollows: boolean): FileRecord[] {
    const parsed = parser.parse(pending, 0, moreFollows) as Papa.ParseResult<string[]>;
    const hasQuotes = pending.includes('"');
    const records: FileRecord[] = [];
    parsed.data.forEach((fields, row) => {
      if (row === parsed.errors[0]?.row) throw badQuote(line);
      const record = { fields: isSpaced ? fields.filter(Boolean) : fields, line };
      line += hasQuotes ? 1 + countLineBreaks(fields) : 1;
      trimInPlace(record.fields);
      if (!isPadding(record)) records.push(record);
    });
    pending = pending.slice(parsed.meta.cursor);
    return records;
  }

  let unfinishedLength = 0;
  for await (const text of texts) {
    pending += isSpaced ? text.replaceAll('\t', ' ') : text;
    // Waiting for an unfinished record to double keeps an unclosed quote from costing O(n²).
    if (pending.length < 2 * unfinishedLength) continue;
    yield takeRecords(true);
    unfinishedLength = pending.length;
    if (unfinishedLength > LIMITS.lineCharacters) throw longLine(line, pending);
  }
  pending += '\n';
  yield takeRecords(false);
}

function trimInPlace(fields: string[]): void {
  for (let index = 0; index < fields.length; index++) fields[index] = fields[index].trim();
}
