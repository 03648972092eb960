import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import type { FileRecord } from '../types';
import { SEPARATOR_HINT, SPACES } from './delimiter';
import { checkLineLength } from './lines';
import { type QuotedRecord, type QuoteFault, readQuotedRecord } from './quoted-record';
import type { TakeLines } from './types';

/** Without a space or a second mark, as in `#7`, the line may be data. */
const SURE_COMMENT = /^[#%][ #%]/;
const POSSIBLE_COMMENT = /^[#%]/;

/** Empty lines, Excel's separator hint, and the fence around text copied from Markdown. */
function isPadding({ fields, line }: FileRecord): boolean {
  if (line === 1 && (fields[0] === 'sep=' || SEPARATOR_HINT.test(fields[0]))) return true;
  return fields.length <= 1 && (!fields[0] || fields[0].startsWith('```'));
}

function badQuote(line: number): InputError {
  return new InputError(
    `Line ${line} has a field that opens with a quote (") but does not end with one. ` +
      'Close the quote, and write any quote inside the field twice ("").',
  );
}

/** This loop takes less time than `split` and `map`. */
function plainFields(line: string, delimiter: string): string[] {
  const fields: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    fields.push(line.slice(start, end).trim());
    start = end + delimiter.length;
  }
  fields.push(line.slice(start).trim());
  return fields;
}

/** As `readQuotedRecord`, but a comment's quotes need not be closed. */
function readRecordOrComment(
  text: string,
  start: number,
  delimiter: string,
  mayGrow: boolean,
): QuotedRecord | QuoteFault {
  const end = text.indexOf('\n', start);
  const line = text.slice(start, end);
  const isComment = SURE_COMMENT.test(line);
  const record = readQuotedRecord(isComment ? text.slice(0, end + 1) : text, start, delimiter);
  const mayClose = record === 'open' && mayGrow && !isComment;
  if (typeof record === 'object' || mayClose) return record;
  return POSSIBLE_COMMENT.test(line) ? { fields: plainFields(line, delimiter), end } : 'broken';
}

/** Splits text whose lines end in \n into batches of records, wherever its chunks are cut. */
export async function* splitRecords(
  texts: AsyncIterable<string>,
  delimiter: string,
  take?: TakeLines,
): AsyncGenerator<FileRecord[]> {
  const isSpaced = delimiter === SPACES;
  const separator = isSpaced ? ' ' : delimiter;
  let pending = '';
  let line = 1;

  function takeRecords(moreFollows: boolean): FileRecord[] {
    const text = pending.slice(0, pending.lastIndexOf('\n') + 1);
    const records: FileRecord[] = [];
    const taken = take?.(text, separator, line) ?? 0;
    line += taken;
    let start = taken > 0 ? text.length : 0;
    let nextQuote = text.indexOf('"', start);
    while (start < text.length) {
      let end = text.indexOf('\n', start);
      const record: FileRecord = { fields: [], line };
      if (nextQuote < 0 || nextQuote > end) {
        record.fields = plainFields(text.slice(start, end), separator);
      } else {
        // A quote that is never closed would make one record of all the rest.
        const mayGrow = moreFollows && pending.length - start <= LIMITS.lineCharacters;
        const quoted = readRecordOrComment(text, start, separator, mayGrow);
        if (quoted === 'open') break;
        if (quoted === 'broken') throw badQuote(line);
        for (; end < quoted.end; line++) end = text.indexOf('\n', end + 1);
        record.fields = quoted.fields;
        nextQuote = text.indexOf('"', end);
      }
      if (isSpaced) record.fields = record.fields.filter(Boolean);
      if (!isPadding(record)) records.push(record);
      start = end + 1;
      line++;
    }
    pending = pending.slice(start);
    return records;
  }

  let unfinishedLength = 0;
  for await (const text of texts) {
    pending += isSpaced ? text.replaceAll('\t', ' ') : text;
    // Waiting for an unfinished record to double keeps an unclosed quote from costing O(n²).
    if (pending.length < 2 * unfinishedLength) continue;
    yield takeRecords(true);
    unfinishedLength = pending.length;
    checkLineLength(unfinishedLength, line);
  }
  pending += '\n';
  yield takeRecords(false);
}
