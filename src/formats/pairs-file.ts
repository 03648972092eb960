// The cells that a user asks about: a table with a column of row ids and one of column ids.
import { greatest, sum } from 'd3-array';
import { InputError } from '../base/errors';
import type { Dataset } from '../data/dataset';
import type { Pair } from '../model/queries/forecasts';
import { type FileRecord, readRecords } from './reading';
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

export async function readPairsFile(file: Blob): Promise<PairsFile> {
  const batches = [];
  for await (const batch of readRecords(file)) batches.push(batch);
  const records = batches.flat().filter((record) => !isBlank(record));
  const start = records.slice(0, SAMPLED_RECORDS);

  return ({ rows, columns }) => {
    const known = [new Set(rows.ids), new Set(columns.ids)];
    const holdsIds = known.every((ids) => start[0]?.fields.some((field) => ids.has(field)));
    const isNamed = (name: string): boolean =>
      !!start[0]?.fields.some((field) => field.toLowerCase() === name);
    const header = isNamed('row') && isNamed('column') ? true : holdsIds ? false : undefined;
    if (header && records.length === 1) return [];

    const frame = findFrame(start, header);
    const lines = new DataLines({ ...frame, dropsTrailingBlanks: true }, 'list').select(records);
    const sample = Sample.of(lines.slice(0, SAMPLED_RECORDS), frame);
    const readings = rankCandidates(sample, { ignored: new Set() }, { layout: 'list' }).map(
      ({ rowIds, columnIds, points }) => {
        const places = [rowIds[0].position - 1, columnIds[0].position - 1];
        const isKnown = ({ fields }: FileRecord): number =>
          sum(places, (place, side) => Number(known[side].has(fields[place])));
        const isAsNamed =
          frame.names[places[0]].toLowerCase() === 'row' &&
          frame.names[places[1]].toLowerCase() === 'column';
        return {
          places,
          points: isAsNamed
            ? Infinity
            : points + (KNOWN_POINTS * sum(sample.lines, isKnown)) / sample.lines.length,
        };
      },
    );
    const best = greatest(readings, ({ points }) => points);
    if (!best) {
      throw new InputError(
        'A pairs file needs a column of row ids and one of column ids, such as "row,column".',
      );
    }
    return lines.map((record) => pairAt(record, best.places));
  };
}
