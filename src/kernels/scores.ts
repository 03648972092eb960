// The scores of every cell in a band of rows. A score's link is the chance of a yes.
import { multiplyPanel, startOf } from './dense';
import { Link, toChances } from './link';
import { marginalScores } from './marginal';
import { at } from './memory';

/** Columns whose means and variances are still in cache when they are turned into scores. */
const WINDOW = 128;

/** Columns `first` up to `end` of U Vᵀ, for a V that `packPanels` has laid out. */
export function multiplyWindow(
  out: usize,
  stride: i32,
  U: usize,
  V: usize,
  rank: i32,
  rows: i32,
  first: i32,
  end: i32,
): void {
  for (let column = first; column < end; column += 4) {
    multiplyPanel(
      at(out, column - first),
      stride,
      U,
      rank,
      1,
      at(V, column * rank),
      rows,
      rank,
      end - column,
    );
  }
}

export function scoresWork(rows: i32): i32 {
  return rows * WINDOW;
}

/**
 * One of `parts` of the columns. The means are U Vᵀ, and any variances are S Tᵀ, with V and T packed.
 * `work` has `scoresWork` numbers for each part, and `scoring` is as `marginalScores` takes it.
 * With a `link`, it writes the chances themselves.
 */
export function scoresPass(
  part: i32,
  parts: i32,
  out: usize,
  rows: i32,
  columns: i32,
  U: usize,
  V: usize,
  rank: i32,
  S: usize,
  T: usize,
  varianceRank: i32,
  scoring: usize,
  link: usize,
  work: usize,
): void {
  const variances = at(work, part * scoresWork(rows));
  const last = startOf(part + 1, parts, columns);
  for (let first = startOf(part, parts, columns); first < last; first += WINDOW) {
    const end = min(last, first + WINDOW);
    multiplyWindow(at(out, first), columns, U, V, rank, rows, first, end);
    if (S) multiplyWindow(variances, WINDOW, S, T, varianceRank, rows, first, end);
    for (let row = 0; row < rows; row++) {
      const scores = at(out, row * columns + first);
      if (S) marginalScores(scores, at(variances, row * WINDOW), end - first, scoring);
      if (link) toChances(changetype<Link>(link), scores, end - first);
    }
  }
}
