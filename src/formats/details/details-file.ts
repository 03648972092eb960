// A table with a line about each row or column, joined to an axis by its ids.
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { counted, fieldLabel, inWords, listed, pastLimit, quote } from '../../base/wording';
import type { Detail } from '../../data/details/detail';
import { idOf } from '../reading/cells/row-ids';
import type { ReadOptions } from '../reading/options';
import { openSource, type Source } from '../reading/source/source';
import { DataLines } from '../reading/structure/data-lines';
import { findFrame, isBlank } from '../reading/structure/frame';
import type { FileRecord, Reading } from '../reading/types';
import { detailsOf } from './columns';
import { findIdColumn, type IdColumn } from './id-column';
import { greatest } from 'd3-array';
import { guessLabel } from './label';

/** The header is guessed from this many. */
const SAMPLED_RECORDS = 1000;
const MOST_TRIED_SHEETS = 10;

/** By how much of an overlap the other side's ids must match better, to be worth a warning. */
const CLEARLY_BETTER = 0.2;

/** The ids that a file is joined to, what one is called, and those of the table's other side. */
export interface Target {
  ids: string[];
  noun: string;
  other: { ids: string[]; noun: string };
}

/** How a file was joined. */
export interface Joining extends Pick<Reading, 'sheets' | 'sheet'> {
  /** Such as `Matched 98 of 100 rows by "icpsr".` */
  summary: string;
  /** How many of the table's ids the file has. */
  matched: number;
  /** The table's ids that the file lacks. */
  unmatched: string[];
  warnings: string[];
}

/** All of a joining's warnings, for where its unmatched ids are not shown apart. */
export function warningsOf(joining: Joining | undefined): string[] {
  const { unmatched = [], warnings = [] } = joining ?? {};
  if (unmatched.length === 0) return warnings;
  const lacking = `The details lack ${counted(unmatched.length, 'id')} of the table: ${listed(unmatched.map(quote))}.`;
  return [lacking, ...warnings];
}

export interface Joined {
  details: Detail[];
  furtherIds: string[];
  joining: Joining;
}

async function recordsOf(source: Source): Promise<FileRecord[]> {
  const remedy = 'Keep only the lines and columns that you need.';
  const records: FileRecord[] = [];
  let cells = 0;
  for await (const batch of source.records()) {
    for (const record of batch.filter((one) => !isBlank(one))) {
      records.push(record);
      cells += record.fields.length;
      if (record.fields.length > LIMITS.detailColumns) {
        throw pastLimit(
          'The details have more than',
          counted(LIMITS.detailColumns, 'column'),
          remedy,
        );
      }
    }
    if (cells > LIMITS.detailCells) {
      throw pastLimit('The details have more than', counted(LIMITS.detailCells, 'cell'), remedy);
    }
  }
  return records;
}

/** A line that has one of the table's ids is data, whatever it looks like. */
function tableIn(
  records: FileRecord[],
  idColumn: IdColumn | undefined,
  delimiter?: string,
): { names: string[]; lines: FileRecord[] } {
  const start = records.slice(0, SAMPLED_RECORDS);
  const firstKnown = start.find(({ fields }) =>
    idColumn?.matches.has(idOf(fields, idColumn.columns)),
  );
  const guessed = findFrame(
    start,
    firstKnown && firstKnown === start[0] ? false : undefined,
    delimiter,
  );
  const firstDataLine = Math.min(guessed.firstDataLine, firstKnown?.line ?? Infinity);
  const frame = { ...guessed, firstDataLine, dropsTrailingBlanks: true };
  return { names: frame.names, lines: new DataLines(frame, 'wide', delimiter).select(records) };
}

function noMatch(lines: FileRecord[], { ids, noun, other }: Target): InputError {
  const remedy = findIdColumn(lines, other.ids)
    ? `It has ids of the ${other.noun}s, so give it as their details (--${other.noun}-details).`
    : 'Add a column of them.';
  return new InputError(
    `No column of the details holds the ${noun}s’ ids, such as ` +
      `${inWords(ids.slice(0, 3).map(quote))}. ${remedy}`,
  );
}

/** The first line of each id, and the ids that another line contradicts. */
function linesById(
  lines: FileRecord[],
  idAt: (line: FileRecord, place: number) => string,
): { firsts: Map<string, FileRecord>; repeated: string[] } {
  const firsts = new Map<string, FileRecord>();
  const repeated = new Set<string>();
  lines.forEach((line, place) => {
    const id = idAt(line, place);
    const first = firsts.get(id);
    if (id && !first) firsts.set(id, line);
    else if (first?.fields.some((field, at) => field !== (line.fields[at] ?? ''))) repeated.add(id);
  });
  return { firsts, repeated: [...repeated] };
}

/** Where both sides are numbered from 1, a file about one of them matches much of the other. */
function sideWarning(
  lines: FileRecord[],
  { overlap }: IdColumn,
  { noun, other }: Target,
): string | false {
  const rival = overlap < 1 - CLEARLY_BETTER ? findIdColumn(lines, other.ids) : undefined;
  return (
    !!rival &&
    rival.overlap > overlap + CLEARLY_BETTER &&
    `These details match the ${other.noun}s better than the ${noun}s. ` +
      `If they are about the ${other.noun}s, give them as theirs (--${other.noun}-details).`
  );
}

async function joinSource(source: Source, target: Target): Promise<Joined> {
  const { ids, noun } = target;
  const records = await recordsOf(source);
  const found = findIdColumn(records, ids);
  const { names, lines } = tableIn(records, found, source.format.delimiter);

  // Two tables without ids, as ecologists keep them, go line by line.
  const isNumbered = ids.length === lines.length && ids.every((id, place) => id === `${place + 1}`);
  const idColumn = isNumbered && found?.matches.size !== ids.length ? undefined : found;
  if (!idColumn && !isNumbered) throw noMatch(lines, target);
  const { firsts, repeated } = linesById(lines, ({ fields }, place) => {
    const written = idColumn ? idOf(fields, idColumn.columns) : ids[place];
    return idColumn?.matches.get(written) ?? written;
  });
  const repeats = `The details have several different lines for ${listed(repeated.map(quote))}.`;
  if (repeated.length > firsts.size / 2) {
    throw new InputError(
      `${repeats} Give each ${noun} one line, with any tags in one cell, as a|b.`,
    );
  }

  const known = new Set(ids);
  const others = [...firsts.keys()].filter((id) => !known.has(id));
  const furtherIds = others.slice(0, LIMITS.furtherIds);
  const kept = ids.concat(furtherIds).map((id) => firsts.get(id));
  const fields = names.map((name, place) => ({ name, position: place + 1 }));
  const idFields = idColumn?.columns.map(({ position }) => fields[position - 1]) ?? [];
  const details = detailsOf(
    fields
      .filter((field) => !idFields.includes(field))
      .map((field) => ({
        ...field,
        texts: kept.map((line) => line?.fields[field.position - 1] ?? ''),
      })),
  );
  if (details.length === 0) {
    throw new InputError(
      'The details hold nothing but ids. Add a column, such as a name or a group.',
    );
  }

  const unmatched = ids.filter((id) => !firsts.has(id));
  const matched = ids.length - unmatched.length;
  const by = idColumn ? inWords(idFields.map(fieldLabel)) : 'their order, as neither file has ids';
  const share = unmatched.length > 0 ? `${matched.toLocaleString('en-US')} of` : 'all';
  const warnings = [
    repeated.length > 0 && `${repeats} The first of each was used. Remove the ones that are wrong.`,
    others.length > furtherIds.length &&
      `The details have ${counted(others.length, 'id')} that the table lacks, and only the first ` +
        `${furtherIds.length.toLocaleString('en-US')} were kept. Remove those that you will not ask about.`,
    idColumn && sideWarning(lines, idColumn, target),
  ].filter((warning) => typeof warning === 'string');
  const { sheets, sheet } = source.format;
  const place = sheets.length > 1 && sheet ? ` in ${quote(sheet)}` : '';
  const summary = `Matched ${share} ${counted(ids.length, noun)} by ${by}${place}.`;
  return { details, furtherIds, joining: { summary, matched, unmatched, warnings, sheets, sheet } };
}

/** Of a workbook or an archive, the sheet that is named, or else the one that fits best. */
export async function joinFile(
  file: Blob,
  { sheet }: ReadOptions,
  target: Target,
): Promise<Joined> {
  const source = await openSource(file, { sheet });
  const { sheets } = source.format;
  if (sheet !== undefined || sheets.length < 2) return joinSource(source, target);

  const joined = [];
  const failures = [];
  for (const name of sheets.slice(0, MOST_TRIED_SHEETS)) {
    try {
      joined.push(await joinFile(file, { sheet: name }, target));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  // Of those that match equally, one with names is the likelier to be meant.
  const best = greatest(
    joined,
    ({ joining, details }) => joining.matched + (guessLabel(details) ? 0.5 : 0),
  );
  if (!best) throw failures[0];
  return best;
}
