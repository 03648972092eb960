// Questions that are worth different marks. No one cut suits them all, so each is judged by its own.
import { max, range, sum } from 'd3-array';
import { inWords } from '../../../base/wording';
import type { TextMatrix } from '../cells/cell-list';
import type { ReadOptions } from '../options';
import { statedMeanings } from './meanings';
import { MARKS, parseNumber, toValue } from './vocabulary';

export type FullMarks = NonNullable<ReadOptions['fullMarks']>;

/** Such as "Q. 1 /2.00", "Q1 (2 pts)", "Q1 [2]" and "Q1 out of 2". */
const STATED_WORTH =
  /(?:\s\/\s*|out of |max\.? )([\d.,]+)\)?$|[([]([\d.,]+) ?(?:pts?|points?|marks?)[)\]]$|\[([\d.,]+)\]$/i;

/** Marks pile up at their maximum, where counts and ratings thin out. */
const PILED_SHARE = 0.15;

/** A column has its own maximum when this many of its marks would otherwise have been higher. */
const FEWEST_MISSING = 4;

/** More distinct values than this are measurements. */
const MOST_VALUES = 60;

type Counts = Map<number, number>;

function numbersOf({ texts }: TextMatrix, options: ReadOptions): (number | undefined)[] {
  const stated = statedMeanings(options);
  return texts.map((text) =>
    stated.get(toValue(text)) === 'missing' ? undefined : parseNumber(text),
  );
}

function countsByColumn(matrix: TextMatrix, numbers: (number | undefined)[]): Counts[] {
  const { columns, columnIndices, codes } = matrix;
  const tallies = new Int32Array(columns * numbers.length);
  for (let cell = 0; cell < codes.length; cell++) {
    tallies[columnIndices[cell] * numbers.length + codes[cell]]++;
  }
  return range(columns).map((column) => {
    const counts: Counts = new Map();
    numbers.forEach((number, code) => {
      const count = tallies[column * numbers.length + code];
      if (number !== undefined && count > 0) counts.set(number, (counts.get(number) ?? 0) + count);
    });
    return counts;
  });
}

/** Whether the columns' highest marks differ by more than chance, and look like maxima. */
function showDifferentMaxima(columns: Counts[]): boolean {
  const highest = (counts: Counts): number => max(counts.keys()) ?? 0;
  const shareOf = (some: Counts[], test: (mark: number, counts: Counts) => boolean): number =>
    sum(some, (counts) => sum(counts, ([mark, count]) => (test(mark, counts) ? count : 0))) /
    sum(some, (counts) => sum(counts.values()));
  const piled = columns.filter(
    (one) => highest(one) > 0 && shareOf([one], (mark) => mark === highest(one)) >= PILED_SHARE,
  );
  if (piled.length < 0.75 * columns.length) return false;
  if (columns.filter((counts) => counts.has(0)).length < columns.length / 2) return false;

  return [...new Set(piled.map(highest))].some((top) => {
    const [own, higher] = [
      piled.filter((one) => highest(one) === top),
      piled.filter((one) => highest(one) > top),
    ];
    const longest = max(own, (counts) => sum(counts.values())) ?? 0;
    return longest * shareOf(higher, (mark) => mark > top) >= FEWEST_MISSING;
  });
}

function statesNumbers(options: ReadOptions): boolean {
  const { threshold, ordinal, answerKey, levels = [], yes = [], no = [] } = options;
  const isNumber = (text: string): boolean => parseNumber(text) !== undefined;
  return (
    threshold !== undefined ||
    !!ordinal ||
    answerKey !== undefined ||
    [...levels, ...yes, ...no].some(isNumber)
  );
}

/** What each question is worth, by its name or else by its highest mark, if they are not all alike. */
export function findFullMarks(matrix: TextMatrix, options: ReadOptions): FullMarks {
  if (statesNumbers(options)) return [];
  if (options.fullMarks) return options.fullMarks;
  if (matrix.texts.length > MOST_VALUES) return [];
  const numbers = numbersOf(matrix, options);
  const distinct = new Set(numbers.filter((number) => number !== undefined));
  if (distinct.size < 3 || [...distinct].some((number) => number < 0)) return [];
  const stated = matrix.columnIds.map((id) =>
    parseNumber(STATED_WORTH.exec(id)?.slice(1).find(Boolean) ?? ''),
  );
  if (!distinct.has(0) && stated.includes(undefined)) return [];

  const columns = countsByColumn(matrix, numbers);
  const highest = columns.map((counts) => max(counts.keys()) ?? 0);
  const areStated = stated.every(
    (worth, column) => worth !== undefined && worth >= highest[column],
  );
  const differ = areStated
    ? new Set(stated).size > 1
    : showDifferentMaxima(columns.filter(({ size }) => size > 0));
  if (!differ) return [];
  return matrix.columnIds.map((column, index) => ({
    column,
    marks: (areStated ? stated[index] : highest[index]) || 1,
  }));
}

/** Rewrites each mark as full marks, part marks or none. */
export function markByColumn(
  matrix: TextMatrix,
  fullMarks: FullMarks,
  options: ReadOptions,
): TextMatrix {
  const { columnIds, columnIndices, codes, texts } = matrix;
  const byId = new Map(fullMarks.map(({ column, marks }) => [column, marks]));
  const worths = columnIds.map((id) => byId.get(id));
  const numbers = numbersOf(matrix, options);
  const marked = codes.map((code, cell) => {
    const [mark, worth] = [numbers[code], worths[columnIndices[cell]]];
    if (mark === undefined || worth === undefined) return code;
    return texts.length + (mark >= worth ? 2 : Number(mark > 0));
  });
  return { ...matrix, codes: marked, texts: [...texts, MARKS.none, MARKS.part, MARKS.full] };
}

export function marksWarning(fullMarks: FullMarks): string {
  const worths = [...new Set(fullMarks.map(({ marks }) => marks))].sort((a, b) => a - b);
  return (
    `The questions are worth ${inWords(worths.map(String))} marks, so each was judged by its own, and full ` +
    'marks are a yes. To keep part marks, read them as ordered levels (--ordinal), or for one cut, set a threshold (--threshold).'
  );
}
