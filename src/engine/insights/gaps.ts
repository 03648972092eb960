// Searches among the gaps. They visit every cell, a band of rows at a time, and keep only a few.
import { type Chance, chanceAt, type Estimate, evenTheta } from '../estimate';
import { Factors, type LowRank, selectRows } from '../linalg/factors';
import { tileOf, tilesOf } from '../linalg/tiles';
import { LINKS } from '../links/links';
import { type Observations, rowOfCell } from '../observations';
import { levelLossesOf } from '../scoring/held-out';
import type { Task } from '../task';
import { Workspace } from '../wasm/workspace';
import { Leaderboard } from './leaderboard';

export interface Cell {
  row: number;
  column: number;
}

export interface RowLeanings {
  row: number;
  /**
   * For each column, a number whose link is the chance of a yes, or where the model holds the chances
   * themselves, that chance less one half. The array is borrowed until the next row.
   */
  leanings: Float64Array;
}

/** The leanings of every cell of the given rows. */
export function* scanRows(estimate: Estimate, rows: number[]): Generator<RowLeanings, void, void> {
  const { factors, beliefs, scale, noise } = estimate;
  const { columns } = factors;
  const workspace = new Workspace();
  const load = (source: LowRank): Factors => Factors.copyIn(workspace, selectRows(source, rows));
  const means = load(beliefs?.means ?? factors);
  const moments = beliefs && load(beliefs.moments);
  if (!beliefs && scale === 'theta') means.U.scale(1 / noise.sigma);
  const even = scale === 'probability' ? 0.5 : evenTheta(estimate) / noise.sigma;
  const moderation = moments ? LINKS[noise.link].moderation : 0;

  for (const band of tilesOf(rows.length, columns)) {
    // Nothing else uses this workspace, so the band outlives its scope until the next one.
    const values = workspace.scope(() => {
      const tile = tileOf(means, band);
      const squares = moments ? tileOf(moments, band) : tile;
      workspace.kernels.moderate(tile.address, squares.address, even, moderation, tile.length);
      return tile.values;
    });
    for (const [offset, row] of rows.slice(band.firstRow, band.endRow).entries()) {
      yield { row, leanings: values.subarray(offset * columns, (offset + 1) * columns) };
    }
  }
}

/**
 * Scans the given rows, or all of them, with NaN at known cells. The estimate may have more rows and
 * columns than `known`. In a graph, a node's link to itself is no gap.
 */
export function* scanGaps(
  estimate: Estimate,
  known: Observations,
  rows = Array.from({ length: known.rows }, (_, row) => row),
): Generator<RowLeanings, void, void> {
  for (const { row, leanings } of scanRows(estimate, rows)) {
    for (let cell = known.rowStarts[row]; cell < known.rowStarts[row + 1]; cell++) {
      leanings[known.columnIndices[cell]] = NaN;
    }
    if (known.isGraph && row < known.rows) leanings[row] = NaN;
    yield { row, leanings };
  }
}

/** The columns of a row's likeliest gaps, likeliest first. */
export function likeliestColumns({ leanings }: RowLeanings, count: number): number[] {
  const board = new Leaderboard(count);
  for (let column = 0; column < leanings.length; column++) {
    if (leanings[column] > board.threshold) board.offer(column, leanings[column]);
  }
  return board.best().map(({ index }) => index);
}

function doubtOf({ probability, interval }: Chance): number {
  return interval ? interval[1] - interval[0] : -Math.abs(probability - 0.5);
}

/**
 * What to ask next: each row's gap that is nearest to even, and of those, the ones with the widest
 * intervals. One per row, or a row with no answers would fill the list.
 */
export function* leastCertainGaps(
  estimate: Estimate,
  known: Observations,
  count: number,
): Task<Cell[]> {
  const evenest = new Int32Array(known.rows);
  const board = new Leaderboard(count);
  for (const { row, leanings } of scanGaps(estimate, known)) {
    let nearest = Infinity;
    for (let column = 0; column < leanings.length; column++) {
      if (!(Math.abs(leanings[column]) < nearest)) continue;
      nearest = Math.abs(leanings[column]);
      evenest[row] = column;
    }
    if (nearest < Infinity) board.offer(row, doubtOf(chanceAt(estimate, row, evenest[row])));
    yield;
  }
  return board.best().map(({ index: row }) => ({ row, column: evenest[row] }));
}

/** The known answers that the estimate finds least likely, which may be slips. */
export function mostSurprising(estimate: Estimate, known: Observations, count: number): Cell[] {
  const board = new Leaderboard(count);
  const losses = levelLossesOf(estimate, known);
  losses.forEach((loss, cell) => board.offer(cell, loss));
  return board.best().map(({ index: cell }) => ({
    row: rowOfCell(known, cell),
    column: known.columnIndices[cell],
  }));
}
