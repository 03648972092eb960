import type { FileRecord } from '../types';
import { sortOf, toValue } from '../values/vocabulary';
import { isIdName, rankAs } from './names';
import { hasFewValues, isBinary, isRepetitive, isUnique, type Profile, Profiler } from './profile';

/** How many of the records below a line are used to judge it. */
const COMPARED_RECORDS = 200;

/** A cell of the line that Markdown draws under a header. */
const UNDERLINE = /^(:?-{3,}:?)?$/;

const DASHES = /^[-–—]+$/;

/** How a line's cells compare with the columns below them. */
interface Comparison {
  columns: Profile[];
  /** Cells that could be data. */
  fitting: number;
  /** Text above numbers, dates or yes/no words. */
  clashing: number;
  /** Text that is new to a column of repeating text. */
  novel: number;
}

function compare(cells: string[], below: FileRecord[]): Comparison {
  // A header that is repeated further down must not pass for data because of its own copy.
  const differs = ({ fields }: FileRecord): boolean =>
    cells.some((cell, index) => cell !== fields[index]);
  const others = below.slice(0, COMPARED_RECORDS).filter(differs);
  const columns = new Profiler(cells).add(others).profiles();
  const comparison = { columns, fitting: 0, clashing: 0, novel: 0 };
  for (const column of columns) {
    if (column.name === '') continue;
    const value = toValue(column.name);
    const kind = sortOf(value);
    const fitsKind = kind !== 'text' && (kind === column.kind || column.kind === 'missing');
    // A second header row may repeat a name, which does not make it one of the column's values.
    const isEcho =
      kind === 'text' &&
      column.kind !== 'text' &&
      column.tally.get(value) === 1 &&
      others[0].fields[column.position - 1] === column.name;
    if (kind === 'missing' || fitsKind || (column.tally.has(value) && !isEcho)) {
      comparison.fitting++;
    } else if (column.kind !== 'text' && column.kind !== 'missing') comparison.clashing++;
    else if (isRepetitive(column)) comparison.novel++;
  }
  return comparison;
}

export function countDistinct(cells: string[]): number {
  return new Set(cells.filter(Boolean)).size;
}

/** Whether every cell after the corner has a text of its own. */
function namesEveryColumn(cells: string[]): boolean {
  return countDistinct(cells.slice(1)) === cells.length - 1;
}

/** The corner of a wide table is blank or says "id", above a column of ids. */
function hasIdCorner([corner]: Profile[]): boolean {
  if (corner.name === '') return isUnique(corner) && (corner.filled > 2 || !isBinary(corner));
  return isIdName(corner.name) && !corner.tally.has(toValue(corner.name));
}

/** Columns called 1, 2, 3, 4 and so on, or by numbers that are not among the answers. */
function hasNumberedColumns(columns: Profile[]): boolean {
  const answers = columns.slice(1);
  if (answers.length < 2 || !answers.every(hasFewValues)) return false;
  const names = answers.map(({ name }) => toValue(name));
  const countsUp = names.every((name, index) => name === Number(names[0]) + index);
  if (countsUp && (names.length >= 4 || answers.every(isBinary)) && names.at(-1) !== 1) return true;
  const seen = new Set(answers.flatMap(({ tally }) => [...tally.keys()]));
  return (
    answers.every((column) => isRepetitive(column) || isBinary(column)) &&
    names.every((name) => !seen.has(name))
  );
}

export function isHeader(cells: string[], below: FileRecord[]): boolean {
  const { columns, fitting, clashing } = compare(cells, below);
  if (fitting === 0 || clashing > fitting) return true;
  // A column can be called "correct", which is also an answer.
  const namesRole = ({ name, tally }: Profile): boolean =>
    (isIdName(name) || rankAs('column', name) >= 0) && !tally.has(toValue(name));
  if (columns.filter(namesRole).length > fitting) return true;
  return namesEveryColumn(cells) && (hasIdCorner(columns) || hasNumberedColumns(columns));
}

/** Whether a line adds to the header above: names under groups, units, or a survey's wording. */
export function continuesHeader(above: string[], cells: string[], below: FileRecord[]): boolean {
  if (below.length === 0) return false;
  if (cells.some(Boolean) && cells.every((cell) => UNDERLINE.test(cell))) return true;
  // Without a column of ids, a line of single dashes may be a row of noes or of gaps.
  if (isIdName(above[0]) && cells.every((cell) => DASHES.test(cell))) return true;
  const { columns, fitting, clashing, novel } = compare(cells, below);
  const lacksCorner = cells[0] === '' || DASHES.test(cells[0]);
  if (!namesEveryColumn(above) && countDistinct(cells) > countDistinct(above)) {
    // Under a question, the labels of its tick boxes are the same as a line with every box ticked.
    const labels = columns.filter(({ name, onlyText, blanks }) => name === onlyText && blanks > 0);
    return (lacksCorner && labels.length > 1) || isHeader(cells, below);
  }
  const isAnswer = ({ name, tally }: Profile): boolean =>
    ['number', 'word'].includes(sortOf(toValue(name))) || tally.has(toValue(name));
  const holdsValues = columns.some(isAnswer);
  const lacksId = lacksCorner && columns[0].filled > 0 && !isBinary(columns[0]);
  const isIdExpected = columns[0].kind === 'text' || isUnique(columns[0]);
  if (lacksId) return !holdsValues && (fitting === 0 || isIdExpected || clashing > 0);
  const isWorded = countDistinct(cells) > 0.75 * cells.length;
  return isWorded && fitting === 0 && (clashing >= 2 || clashing + novel >= 3);
}
