import type { FileRecord, Meaning } from '../types';
import type { Tally } from '../values/meanings';
import { isBinaryNumber, parseNumber, type Value, wordMeaning } from '../values/vocabulary';
import {
  hasContent,
  hasFewValues,
  holdsLetters,
  isBinary,
  isSmallScale,
  type Profile,
  shareOf,
} from './profile';

/** The columns of a wide table that hold one kind of answer. Empty ones are unanswered questions. */
export function findAnswerColumns(profiles: Profile[], stated: Map<Value, Meaning>): Profile[] {
  const filled = profiles.filter(hasContent);
  const found = holdsRatings(filled) ? ratingColumns(filled) : choiceColumns(filled, stated);
  // With nothing recognised, the user still needs a list of values to give meanings to.
  const answers = found.length > 0 ? found : filled.filter(hasFewValues);
  return [...answers, ...profiles.filter(({ kind }) => kind === 'missing')];
}

function holdsRatings(profiles: Profile[]): boolean {
  const numeric = profiles.filter((profile) => profile.kind === 'number' && !isBinary(profile));
  const choices = profiles.filter(
    (profile) =>
      isBinary(profile) || (profile.kind !== 'number' && profile.distinct < profile.filled),
  );
  // A few measurements, such as age and height, often stand beside a few yes/no questions.
  return (
    numeric.filter(isSmallScale).length > choices.length || numeric.length > 3 * choices.length
  );
}

function sorted(numbers: number[]): number[] {
  return numbers.toSorted((a, b) => a - b);
}

function numbersIn({ tally }: Profile): number[] {
  return [...tally.keys()].filter((value) => typeof value === 'number');
}

/** Numeric columns on about the same scale as the typical one. */
function ratingColumns(profiles: Profile[]): Profile[] {
  const numeric = profiles.filter(({ kind }) => kind === 'number');
  const median = (numbers: number[]): number => sorted(numbers)[(numbers.length - 1) >> 1];
  const sizes = numeric.map((profile) => median(numbersIn(profile).map(Math.abs)));
  const limit = Math.max(10, 4 * median(sizes));
  const scaleHasZero = numeric.some((profile) => !isBinary(profile) && profile.tally.has(0));
  const isFlag = (profile: Profile): boolean => !scaleHasZero && profile.tally.has(0);
  return numeric.filter((profile, index) => sizes[index] <= limit && !isFlag(profile));
}

/** Columns of values that have a meaning, or that many columns share, as A to D are in an exam. */
function choiceColumns(profiles: Profile[], stated: Map<Value, Meaning>): Profile[] {
  const columnsWith: Tally = new Map();
  for (const { tally } of profiles.filter(hasFewValues)) {
    for (const value of tally.keys()) columnsWith.set(value, (columnsWith.get(value) ?? 0) + 1);
  }
  const isChoice = (value: Value): boolean =>
    stated.has(value) ||
    (columnsWith.get(value) ?? 0) >= Math.max(2, profiles.length / 3) ||
    (typeof value === 'number'
      ? isBinaryNumber(value)
      : wordMeaning(value, columnsWith) !== undefined);
  const isExam = profiles.filter(holdsLetters).length > profiles.length / 2;
  return profiles.filter((profile) => {
    if (holdsLetters(profile) && isExam) return true;
    const share = shareOf(profile, isChoice);
    const strangers = [...profile.tally.keys()].filter((value) => !isChoice(value));
    return share >= 0.8 || (share > 0 && strangers.length <= 2);
  });
}

/** A mean may be rounded to one decimal place. */
const ROUNDING = 0.051;

/** The first or last of the columns, if on every line it is the sum or the mean of the others. */
export function findTotals(columns: Profile[], sample: FileRecord[]): Profile[] {
  if (columns.length < 3 || sample.length < 3) return [];
  const summarises = (total: Profile, { fields }: FileRecord): boolean => {
    const numberIn = ({ position }: Profile): number | undefined =>
      parseNumber(fields[position - 1] ?? '');
    const parts = columns.flatMap((column) => (column === total ? [] : (numberIn(column) ?? [])));
    const sum = parts.reduce((a, b) => a + b, 0);
    return [sum, sum / parts.length].some(
      (expected) => Math.abs((numberIn(total) ?? 0) - expected) < ROUNDING,
    );
  };
  return [columns[0], columns[columns.length - 1]].filter(
    (total) =>
      total.kind === 'number' &&
      !numbersIn(total).every(isBinaryNumber) &&
      sample.every((record) => summarises(total, record)),
  );
}
