import type { Task } from '../../base/task';
import type { Factors } from './factors';
import { type Matrix, product } from './matrix';

/** Enough rows to amortise a call, and few enough for a tile to stay in cache. */
const TILE_ROWS = 32;

/** A rectangle of a matrix. The ends are exclusive. */
export interface Tile {
  firstRow: number;
  endRow: number;
  firstColumn: number;
  endColumn: number;
}

/**
 * Tiles that cover a matrix, or with `share` under 1, about that share of it. A sample takes a
 * window of columns from every band of rows, and moves the window on, so all rows and columns count.
 */
export function tilesOf(rows: number, columns: number, share = 1): Tile[] {
  const windows = Math.min(columns, Math.max(1, Math.round(1 / share)));
  return Array.from({ length: Math.ceil(rows / TILE_ROWS) }, (_, band) => ({
    firstRow: band * TILE_ROWS,
    endRow: Math.min(rows, (band + 1) * TILE_ROWS),
    firstColumn: Math.floor(((band % windows) * columns) / windows),
    endColumn: Math.floor((((band % windows) + 1) * columns) / windows),
  }));
}

/** One tile of U Vᵀ, in a new matrix. */
export function tileOf({ U, V }: Pick<Factors, 'U' | 'V'>, tile: Tile): Matrix {
  const left = U.rowRange(tile.firstRow, tile.endRow);
  const right = V.rowRange(tile.firstColumn, tile.endColumn);
  return product(left, right.transposed);
}

/** Shows U Vᵀ to `visit` a band of rows at a time, so that all of it never exists at once. */
export function* visitBands(
  factors: Pick<Factors, 'U' | 'V'>,
  visit: (entries: Matrix, band: Tile) => void,
): Task<void> {
  for (const band of tilesOf(factors.U.rows, factors.V.rows)) {
    factors.U.workspace.scope(() => visit(tileOf(factors, band), band));
    yield;
  }
}

/** max |θ| over every cell of U Vᵀ. */
export function* largestEntry(factors: Factors): Task<number> {
  let largest = 0;
  yield* visitBands(factors, (entries) => {
    largest = Math.max(largest, entries.largestMagnitude());
  });
  return largest;
}
