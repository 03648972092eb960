// How a graph differs from any other table: its links may run both ways, and none is to itself.
import {
  columnsOfRow,
  filterCells,
  findCell,
  mapCells,
  type Observations,
} from '../compute/observations';

/** For each cell of a graph, the first of itself and the link that runs the other way. */
export function firstDirections(graph: Observations): Int32Array | undefined {
  if (!graph.isGraph) return undefined;
  const firsts = new Int32Array(graph.levels.length);
  for (let row = 0; row < graph.rows; row++) {
    for (let cell = graph.rowStarts[row]; cell < graph.rowStarts[row + 1]; cell++) {
      const reverse = findCell(graph, graph.columnIndices[cell], row);
      firsts[cell] = reverse >= 0 ? Math.min(cell, reverse) : cell;
    }
  }
  return firsts;
}

/** The columns of a row that are no gaps: its known cells, and in a graph, the node itself. */
export function closedColumns(known: Observations, row: number): Int32Array {
  if (row >= known.rows) return new Int32Array(0);
  const own = columnsOfRow(known, row);
  return known.isGraph && !own.includes(row) ? Int32Array.from([...own, row]) : own;
}

/** The same cells as a graph's, which is undirected if every link is there both ways. */
export function asGraphCells(cells: Observations): Observations {
  const returned = mapCells(cells, (row, column) => findCell(cells, column, row));
  return { ...cells, isGraph: true, isUndirected: !returned.includes(-1) || undefined };
}

export function withoutLoops(cells: Observations): Observations {
  if (!cells.isGraph) return cells;
  const isLoop = mapCells(cells, (row, column) => Number(row === column));
  return filterCells(cells, (cell) => !isLoop[cell]);
}
