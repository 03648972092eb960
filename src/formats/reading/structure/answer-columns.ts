// Which columns of a wide table are answers. What their cells show comes before what they are called.
import { median } from 'd3-array';
import { idOf } from '../cells/row-ids';
import type { ReadOptions } from '../options';
import type { Meaning } from '../types';
import { statedMeanings, type Tally } from '../values/meanings';
import { isBinaryNumber, toValue, type Value, wordMeaning } from '../values/vocabulary';
import { describedByName, isIdName, mayNameQuestion } from './names';
import {
  hasContent,
  hasFewValues,
  hasFractions,
  holdsAnswers,
  holdsLetters,
  isBinary,
  isRepetitive,
  isSmallScale,
  numbersIn,
  type Profile,
  runsOf,
  shareOf,
} from './profile';
import type { Sample } from './sample';
import { findTickBoxes } from './tick-boxes';
import { findTotals, numberIn, type Worth } from './totals';

interface Context {
  sample: Sample;
  rowIds: Profile[];
  options: ReadOptions;
}

/** Over this many lines, a column's cells say more than its name. */
const TELLING_LINES = 10;

/** In how many of these columns each value occurs. */
function columnsWithEach(columns: Profile[]): Tally {
  const counts: Tally = new Map();
  for (const { tally } of columns.filter(hasFewValues)) {
    for (const value of tally.keys()) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

function holdsRatings(columns: Profile[]): boolean {
  const numeric = columns.filter((column) => column.kind === 'number' && !isBinary(column));
  const choices = columns.filter(
    (column) => isBinary(column) || (column.kind !== 'number' && column.distinct < column.filled),
  );
  // A few measurements, such as age and height, often stand beside a few yes/no questions.
  return (
    numeric.filter(isSmallScale).length > choices.length || numeric.length > 3 * choices.length
  );
}

/** Numeric columns on about the same scale as the typical one. */
function ratingColumns(columns: Profile[]): Profile[] {
  const numeric = columns.filter(({ kind }) => kind === 'number');
  const lowMedian = (numbers: number[]): number =>
    numbers.toSorted((a, b) => a - b)[(numbers.length - 1) >> 1];
  const sizes = numeric.map((column) => lowMedian(numbersIn(column).map(Math.abs)));
  const limit = Math.max(10, 4 * lowMedian(sizes));
  const scaleHasZero = numeric.some((column) => !isBinary(column) && column.tally.has(0));
  const isFlag = (column: Profile): boolean => !scaleHasZero && column.tally.has(0);
  return numeric.filter((column, index) => sizes[index] <= limit && !isFlag(column));
}

/** Given a threshold, every column of numbers counts, but for a few measurements among counts. */
function countColumns(columns: Profile[]): Profile[] {
  const numeric = columns.filter(({ kind }) => kind === 'number');
  const whole = numeric.filter((column) => !hasFractions(column) || isSmallScale(column));
  return whole.length > numeric.length / 2 ? whole : numeric;
}

/** Columns of values that have a meaning, or that many columns share, as A to D are in an exam. */
function choiceColumns(columns: Profile[], stated: Map<Value, Meaning>): Profile[] {
  const columnsWith = columnsWithEach(columns);
  const isChoice = (value: Value): boolean =>
    stated.has(value) ||
    (columnsWith.get(value) ?? 0) >= Math.max(2, columns.length / 3) ||
    (typeof value === 'number'
      ? isBinaryNumber(value)
      : wordMeaning(value, columnsWith) !== undefined);
  const isExam = columns.filter(holdsLetters).length > columns.length / 2;
  return columns.filter((column) => {
    if (holdsLetters(column) && isExam) return true;
    const share = shareOf(column, isChoice);
    const strangers = [...column.tally.keys()].filter((value) => !isChoice(value));
    return share >= 0.8 || (share > 0 && strangers.length <= 2);
  });
}

/** Questions that are worth more than the rest, beside ones marked 0 or 1. */
function markColumns(columns: Profile[], found: Profile[]): Profile[] {
  const marked = new Set(found.filter(({ kind, tally }) => kind === 'number' && tally.has(0)));
  const stems = new Set([...marked].map(({ name }) => stemOf(name)));
  return columns.filter(
    (column) => isSmallScale(column) && /\d/.test(column.name) && stems.has(stemOf(column.name)),
  );
}

function stemOf(name: string): string {
  return name.replace(/\d.*/s, '');
}

/** The columns that hold one kind of answer. */
function alikeColumns(columns: Profile[], options: ReadOptions): Profile[] {
  const ticks = new Set(findTickBoxes(columns));
  const filled = columns.filter((column) => hasContent(column) && !ticks.has(column));
  const isRated = holdsRatings(filled);
  const alike = isRated ? ratingColumns(filled) : choiceColumns(filled, statedMeanings(options));
  const counts = options.threshold === undefined ? [] : countColumns(filled);
  const found = [...ticks, ...alike, ...counts, ...markColumns(filled, alike)];
  // With nothing recognised, the user still needs a list of values to give meanings to.
  return found.length > 0 ? found : filled.filter(hasFewValues);
}

/** Columns whose names rule them out, but which stand among the answers and hold the same values. */
function misnamedColumns(named: Profile[], answers: Profile[]): Profile[] {
  const columnsWith = columnsWithEach(answers);
  const positions = new Set(answers.map(({ position }) => position));
  return named.filter(
    (column) =>
      mayNameQuestion(column.name) &&
      column.filled >= TELLING_LINES &&
      column.tally.size > 1 &&
      (positions.has(column.position - 1) || positions.has(column.position + 1)) &&
      shareOf(column, (value) => (columnsWith.get(value) ?? 0) > answers.length / 2) === 1,
  );
}

/**
 * A survey tool's own columns, such as whether someone finished, can hold a yes or no too. Any two of
 * three signs give one away: it stands apart before the questions, or is worded or named unlike them.
 */
function strayColumns(answers: Profile[], ticks: Set<Profile>): Profile[] {
  const questions = runsOf(answers.filter(hasContent)).find((run) => run.length > 2);
  if (!questions) return [];
  const columnsWith = columnsWithEach(answers);
  const isCommon = (value: Value): boolean => (columnsWith.get(value) ?? 0) > answers.length / 2;
  const hasCommonWording = [...columnsWith.keys()].some(isCommon);
  const isNumbered = ({ name }: Profile): boolean => /\d/.test(name);
  const areNumbered = answers.filter(isNumbered).length > 0.6 * answers.length;
  return answers.filter((column) => {
    const signs = [
      column.position < questions[0].position,
      hasCommonWording &&
        column.filled >= TELLING_LINES / 2 &&
        column.kind !== 'number' &&
        shareOf(column, isCommon) === 0,
      areNumbered && !isNumbered(column),
    ];
    return !ticks.has(column) && signs.filter(Boolean).length >= 2;
  });
}

/** Against an answer key, a cell is worth 1 if it is right. Otherwise a yes is, and a number itself. */
function worthOf({ sample, rowIds, options }: Context): Worth {
  const key = sample.lines.find(({ fields, line }) =>
    [idOf(fields, rowIds), `line ${line}`].includes(options.answerKey ?? '\n'),
  );
  if (key) {
    return ({ position }, { fields }) => {
      const given = fields[position - 1];
      return given ? Number(toValue(given) === toValue(key.fields[position - 1] ?? '')) : undefined;
    };
  }
  return (column, record) => {
    if (column.kind !== 'word') return numberIn(column, record);
    const meaning = wordMeaning(
      String(toValue(record.fields[column.position - 1] ?? '')),
      column.tally,
    );
    return meaning === 'yes' ? 1 : meaning === 'no' ? 0 : undefined;
  };
}

/** Columns of numbers that run far past those which all the others share, as a score does. */
function outsizedColumns(answers: Profile[]): Profile[] {
  const largestOf = (column: Profile): number =>
    numbersIn(column).reduce((a, b) => Math.max(a, b), 0);
  const usual = median(answers, largestOf) ?? 0;
  const sharing = answers.filter((column) => largestOf(column) === usual);
  if (usual < 2 || sharing.length < Math.max(3, 0.75 * answers.length)) return [];
  return answers.filter((column) => shareOf(column, (value) => Number(value) > 1.5 * usual) > 0.5);
}

function isNamedOtherwise(column: Profile, header: boolean): boolean {
  const { name, kind } = column;
  // A question can be called "Feedback" too, and then its few answers come up again and again.
  if (describedByName(name) === 'free text' && isRepetitive(column) && kind !== 'number') {
    return false;
  }
  const isPadding = header && name === '' && kind === 'missing' && column.onlyText === undefined;
  return isPadding || isIdName(name) || describedByName(name) !== undefined;
}

/** The answers among these columns. Empty ones are unanswered questions. */
export function findAnswers(
  columns: Profile[],
  context: Context,
): { answers: Profile[]; reasons: Map<Profile, string> } {
  const { sample, options } = context;
  const named = new Set(columns.filter((column) => isNamedOtherwise(column, sample.header)));
  const unnamed = columns.filter((column) => !named.has(column));
  // A lone column called "score" is the answers, not their total.
  const open = unnamed.length > 0 ? unnamed : columns.filter(holdsAnswers);

  const alike = alikeColumns(open, options);
  const ownMeanings = new Set(options.columnMeanings?.map(({ column }) => column));
  const found = new Set([
    ...alike,
    ...misnamedColumns([...named], alike),
    ...open.filter(({ kind }) => kind === 'missing'),
  ]);
  const likely = columns.filter((column) => found.has(column));

  const numeric = open.filter(({ kind }) => kind === 'number');
  const totals = findTotals(
    [...new Set([...likely, ...numeric])],
    likely,
    sample.lines,
    worthOf(context),
  );
  const reasons = new Map(totals.map((column) => [column, 'a total']));
  const rest = likely.filter((column) => !reasons.has(column));
  for (const column of strayColumns(rest, new Set(findTickBoxes(open)))) {
    reasons.set(column, 'unlike the questions');
  }
  if (options.threshold === undefined) {
    for (const column of outsizedColumns(rest)) reasons.set(column, 'other numbers');
  }
  const isAnswer = (column: Profile): boolean =>
    ownMeanings.has(column.name) || (found.has(column) && !reasons.has(column));
  return { answers: columns.filter(isAnswer), reasons };
}
