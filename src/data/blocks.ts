import type { Pattern } from '../compute/observations';

/** How many cells each block has. A block is the rows and columns that chains of cells join. */
export function blockSizesOf({ rows, columns, rowStarts, columnIndices }: Pattern): number[] {
  // Union-find over the columns, since a row joins all of its own.
  const parents = new Int32Array(columns).map((_, column) => column);
  function rootOf(start: number): number {
    let column = start;
    while (parents[column] !== column) {
      parents[column] = parents[parents[column]];
      column = parents[column];
    }
    return column;
  }

  const sizes = new Int32Array(columns);
  for (let row = 0; row < rows; row++) {
    const [first, end] = [rowStarts[row], rowStarts[row + 1]];
    if (first === end) continue;
    const root = rootOf(columnIndices[first]);
    sizes[root] += end - first;
    for (let cell = first + 1; cell < end; cell++) {
      const other = rootOf(columnIndices[cell]);
      if (other === root) continue;
      parents[other] = root;
      sizes[root] += sizes[other];
      sizes[other] = 0;
    }
  }
  return [...sizes.filter((size) => size > 0)];
}
