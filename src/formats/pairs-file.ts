import { InputError } from '../base/errors';
import type { Pair } from '../model/queries/forecasts';
import { type FileRecord, readRecords } from './reading';

function findColumns({ fields, line }: FileRecord): number[] {
  const names = fields.map((field) => field.toLowerCase());
  const places = [names.indexOf('row'), names.indexOf('column')];
  if (!places.includes(-1)) return places;
  throw new InputError(
    `Line ${line} of the pairs file should be the header "row,column". Add that line at the top.`,
  );
}

/** The cells that a file with the header `row,column` asks about, in its order. */
export async function readPairsFile(file: Blob): Promise<Pair[]> {
  const pairs: Pair[] = [];
  let places: number[] | undefined;
  for await (const batch of readRecords(file)) {
    for (const record of batch) {
      if (record.fields.every((field) => field === '')) continue;
      if (!places) {
        places = findColumns(record);
        continue;
      }
      const [rowId, columnId] = places.map((place) => record.fields[place]);
      if (!rowId || !columnId) {
        throw new InputError(
          `Line ${record.line} of the pairs file lacks its ${rowId ? 'column' : 'row'}. ` +
            'Give both ids, or remove the line.',
        );
      }
      pairs.push([rowId, columnId]);
    }
  }
  return pairs;
}
