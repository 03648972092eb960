// Which cells of a table are gaps. In a graph no node is its own, and an undirected link is one gap.
import { range, sum } from 'd3-array';
import { findCell, type Observations } from '../compute/observations';

/** The columns of a row's gaps. Of an undirected graph, only those past the row's own. */
export function gapsOfRow(known: Observations, row: number): number[] {
  const { columns, rowStarts, columnIndices, isGraph, isUndirected } = known;
  const gaps = [];
  for (let column = 0, cell = rowStarts[row]; column < columns; column++) {
    if (cell < rowStarts[row + 1] && columnIndices[cell] === column) cell++;
    else if (isUndirected ? column > row : !isGraph || column !== row) gaps.push(column);
  }
  return gaps;
}

export function cellCountsOf(cells: Observations): Record<'known' | 'gaps', number> {
  const { rows, columns, levels, isGraph, isUndirected } = cells;
  if (!isGraph) return { known: levels.length, gaps: rows * columns - levels.length };
  const loops = sum(range(rows), (node) => Number(findCell(cells, node, node) >= 0));
  const directions = isUndirected ? 2 : 1;
  const links = (levels.length - loops) / directions;
  return { known: links + loops, gaps: (rows * (rows - 1)) / directions - links };
}
