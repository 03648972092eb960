// A detail that was computed from the answers, such as a total, tells a fit about its held-out ones.
import { deviation, mean, sum } from 'd3-array';
import { inWords, quote } from '../../base/wording';
import type { LowRank, Side } from '../../compute/linalg/factors';
import { type Observations, transposeCells } from '../../compute/observations';
import { SIDE_NOUNS } from '../../data/dataset';
import type { Detail } from '../../data/details/detail';

/** What is measured apart from the answers seldom follows them this closely. */
const CLOSE_CORRELATION = 0.95;

/** With fewer answers to a row, the fit's pattern leans on the details, and so follows them anyway. */
const FEWEST_ANSWERS_FOR_PATTERN = 100;

/** With fewer different values than this, it could by chance, or by being a plain grouping. */
const FEWEST_VALUES = 8;

function correlation(pairs: [number, number][]): number {
  const [first, second] = [0, 1].map((place) => {
    const values = pairs.map((pair) => pair[place]);
    const [centre = 0, spread = 0] = [mean(values), deviation(values)];
    return values.map((value) => (value - centre) / spread);
  });
  return sum(first, (value, place) => value * second[place]) / (pairs.length - 1);
}

/** What can be computed of each row from its answers, if it has any. */
function measuresOf(known: Observations, pattern?: ArrayLike<number>): number[][] {
  const { rowStarts, levels, scale: { firstYes = 1 } = {} } = known;
  return Array.from({ length: known.rows }, (_, row) => {
    const own = levels.subarray(rowStarts[row], rowStarts[row + 1]);
    const [total, yeses] = [sum(own), sum(own, (level) => Number(level >= firstYes))];
    const measures = [yeses, own.length - yeses, yeses / own.length, total, total / own.length];
    return own.length > 0 ? [...measures, pattern?.[row] ?? 0] : [];
  });
}

function looksComputed({ type, texts }: Detail, measures: number[][]): boolean {
  const rows = [...measures.keys()].filter((row) => texts[row] && measures[row].length > 0);
  if (type !== 'number' || new Set(rows.map((row) => texts[row])).size < FEWEST_VALUES) {
    return false;
  }
  return measures[rows[0]].some((_, measure) => {
    const pairs = rows.map((row): [number, number] => [Number(texts[row]), measures[row][measure]]);
    return Math.abs(correlation(pairs)) > CLOSE_CORRELATION;
  });
}

/** `strongest` is the fit's leading pattern, if it has one. */
export function leakWarning(
  details: Detail[],
  side: Side,
  known: Observations,
  strongest: LowRank,
): string | undefined {
  if (!details.some(({ type }) => type === 'number')) return undefined;
  const cells = side === 'U' ? known : transposeCells(known);
  const isPinned = cells.levels.length >= FEWEST_ANSWERS_FOR_PATTERN * cells.rows;
  const measures = measuresOf(cells, isPinned ? strongest[side] : undefined);
  const names = details
    .filter((detail) => looksComputed(detail, measures))
    .map(({ name }) => quote(name));
  if (names.length === 0) return undefined;
  const [looks, it] = names.length === 1 ? ['looks', 'it'] : ['look', 'them'];
  return (
    `${inWords(names)} ${looks} computed from the answers. If so, the held-out scores flatter ` +
    `the fit, and its chances are too sure. Leave ${it} out of the fit (--${SIDE_NOUNS[side]}-features).`
  );
}
