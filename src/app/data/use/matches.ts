// What one search box means in a view of rows, of columns, or of both.
import { least } from 'd3-array';
import type { Side } from '../../../compute/linalg/factors';
import { labelsOf } from '../../../data/axis';
import { type Axes, axisOf } from '../../../data/dataset';
import type { Within } from '../../../data/forecast';
import { matchingIds } from '../../ui/search';

/** The text narrows the side that it names best. "Ann, Q7" narrows the rows, and then the columns. */
export function matchesOf(axes: Axes, sides: readonly Side[], text: string): Within {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return {};
  function search(side: Side, part = wanted): { side: Side; places: number[]; isExact: boolean } {
    const axis = axisOf(axes, side);
    const places = matchingIds(axis.ids, part, labelsOf(axis));
    const names = [axis.ids[places[0]], labelsOf(axis)?.[places[0]]];
    return { side, places, isExact: names.some((name) => name?.toLowerCase() === part) };
  }

  const found = sides.map((side) => search(side)).filter(({ places }) => places.length > 0);
  const best = least(found, ({ isExact }) => !isExact);
  if (best) return { [best.side]: best.places };
  const [ofRows, ...ofColumns] = wanted.split(',');
  if (ofColumns.length === 0) return { [sides[0]]: [] };
  const parts = { U: ofRows, V: ofColumns.join() };
  return Object.fromEntries(sides.map((side) => [side, search(side, parts[side]).places]));
}
