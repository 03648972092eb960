// Which column of a file of details holds a table's ids.
import { greatest, range } from 'd3-array';
import { matchIds } from '../../data/axis';
import { idOf } from '../reading/cells/row-ids';
import type { FileRecord } from '../reading/types';

/** Ids that are spelled otherwise, or made of two columns, are looked for this far in. */
const MOST_TRIED_COLUMNS = 8;

export interface IdColumn {
  /** Two, where an id is made of both. */
  columns: { position: number }[];
  /** The table's id for each of the file's that has one. */
  matches: Map<string, string>;
  /** The share of the table's ids and the file's lines, taken together, that are matched. */
  overlap: number;
}

/** Gives nothing if no column has any of the ids. A tie goes to the first column. */
export function findIdColumn(records: FileRecord[], ids: string[]): IdColumn | undefined {
  const width = records.reduce((most, { fields }) => Math.max(most, fields.length), 0);
  const known = new Set(ids);
  const tried = (positions: number[], isExact: boolean): IdColumn => {
    const columns = positions.map((position) => ({ position }));
    const names = records.map(({ fields }) => idOf(fields, columns));
    const matches = matchIds(isExact ? names.filter((name) => known.has(name)) : names, ids);
    return {
      columns,
      matches,
      overlap: matches.size / (ids.length + records.length - matches.size),
    };
  };
  const bestOf = (choices: number[][], isExact: boolean): number[] | undefined =>
    greatest(choices, (positions) => tried(positions, isExact).overlap);

  const singles = range(1, width + 1).map((position) => [position]);
  const exact = bestOf(singles, true) ?? [1];
  const found = tried(exact, false);
  if (found.matches.size > Math.min(ids.length, records.length) / 2) return found;

  const first = singles.slice(0, MOST_TRIED_COLUMNS);
  const pairs = first.slice(1).flatMap(([right]) => [
    [right - 1, right],
    [right, right - 1],
  ]);
  const paired = ids.some((id) => id.includes(' ')) ? pairs : [];
  const best = tried(bestOf([exact, ...first, ...paired], false) ?? exact, false);
  return best.matches.size > 0 ? best : undefined;
}
