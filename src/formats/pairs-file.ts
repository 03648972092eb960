// The cells that a user asks about: a table with a column of row ids and one of column ids.
import { greatest, mean, sum } from 'd3-array';
import { InputError } from '../base/errors';
import type { Dataset } from '../data/dataset';
import type { Pair } from '../model/queries/forecasts';
import { type FileRecord, readRecords } from './reading';
import { type Candidate, columnsOf } from './reading/structure/candidate';
import { rankCandidates } from './reading/structure/candidates';
import { DataLines } from './reading/structure/data-lines';
import { findFrame, isBlank } from './reading/structure/frame';
import { Sample } from './reading/structure/sample';

const SAMPLED_RECORDS = 1000;

/** What a reading earns for each of its two columns whose ids the table has, on top of its own points. */
const KNOWN_POINTS = 12;

/** Gives the pairs, in the file's order. A table's ids settle what the file alone leaves in doubt. */
export type PairsFile = (table: Pick<Dataset, 'rows' | 'columns'>) => Pair[];

function pairAt({ fields, line }: FileRecord, places: number[]): Pair {
  const [rowId, columnId] = places.map((place) => fields[place]);
  if (rowId && columnId) return [rowId, columnId];
  throw new InputError(
    `Line ${line} of the pairs file lacks its ${rowId ? 'column' : 'row'}. ` +
      'Give both ids, or remove the line.',
  );
}

/** The pairs of a file with any other header, or with none. */
function guessPairs(records: FileRecord[], known: Set<string>[]): Pair[] {
  const start = records.slice(0, SAMPLED_RECORDS);
  const startsWithIds = known.every((ids) => start[0]?.fields.some((field) => ids.has(field)));
  const frame = findFrame(start, startsWithIds ? false : undefined);
  const lines = new DataLines({ ...frame, dropsTrailingBlanks: true }, 'list').select(records);
  const sample = Sample.of(lines.slice(0, SAMPLED_RECORDS), frame);

  const placesOf = (reading: Candidate): number[] =>
    columnsOf(reading).map(({ position }) => position - 1);
  const knownShare = (place: number, side: number): number =>
    mean(sample.lines, ({ fields }) => Number(known[side].has(fields[place]))) ?? 0;
  const best = greatest(
    rankCandidates(sample, { ignored: new Set() }, { layout: 'list' }),
    (reading) => reading.points + KNOWN_POINTS * sum(placesOf(reading), knownShare),
  );
  if (!best) {
    throw new InputError(
      'A pairs file needs a column of row ids and one of column ids, such as "row,column".',
    );
  }
  return lines.map((record) => pairAt(record, placesOf(best)));
}

export async function readPairsFile(file: Blob): Promise<PairsFile> {
  const batches = [];
  for await (const batch of readRecords(file)) batches.push(batch);
  const records = batches.flat().filter((record) => !isBlank(record));

  const names = records[0]?.fields.map((field) => field.toLowerCase()) ?? [];
  const places = [names.indexOf('row'), names.indexOf('column')];
  if (places.includes(-1)) {
    return ({ rows, columns }) => guessPairs(records, [new Set(rows.ids), new Set(columns.ids)]);
  }
  const pairs = records.slice(1).map((record) => pairAt(record, places));
  return () => pairs;
}
