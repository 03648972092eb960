import { InputError } from '../../../base/errors';
import { fieldLabel, listed } from '../../../base/wording';
import type { ReadOptions } from '../options';
import type { Field, FileRecord } from '../types';
import { statedMeanings } from '../values/meanings';
import { findAnswerColumns, findTotals } from './answer-columns';
import { type Chosen, IGNORED } from './chosen-fields';
import { describedByName, isIdName } from './names';
import {
  describeContents,
  FEWEST_PER_COLUMN,
  hasFractions,
  holdsAnswers,
  isBinary,
  isRepetitive,
  isTime,
  isUnique,
  type Profile,
} from './profile';

const NOT_CHOSEN = 'not chosen as answers';

/** Answers would hardly all differ over this many rows. */
const MANY_ROWS = 10;

/** Rows numbered from 0 or from 1. */
function countsUp(profile: Profile): boolean {
  const values = [...profile.tally.keys()];
  const first = values[0] === 0 ? 0 : 1;
  return isUnique(profile) && values.every((value, index) => value === first + index);
}

/** Whether the first column's numbers are ids rather than answers. */
function numbersRows(first: Profile, others: Profile[], header: boolean): boolean {
  if (isUnique(first) && first.filled >= MANY_ROWS && !others.some(isUnique)) return true;
  if (hasFractions(first)) return false;
  if (header && first.name === '') return true;
  if (countsUp(first)) return first.filled > 2 || (first.filled === 2 && !isBinary(first));
  return !holdsAnswers(first) && others.some((other) => holdsAnswers(other) || !isUnique(other));
}

function guessIdColumn(profiles: Profile[], lines: number, header: boolean): Profile | undefined {
  const candidates = profiles.filter(
    ({ distinct, filled, name }) => filled > 0 && distinct >= filled / 2 && !describedByName(name),
  );
  const named = candidates.filter(({ name }) => isIdName(name));
  if (named.length > 0) return named.find(isUnique) ?? named[0];

  const likely = candidates.filter((profile) => {
    const { kind, distinct, filled } = profile;
    // A profile stops early on a long column, so one with many values counts as full.
    if (distinct < 0.8 * filled || filled < Math.min(0.8 * lines, FEWEST_PER_COLUMN)) return false;
    const isFirst = profile === profiles[0];
    if (kind === 'text') return isFirst || profile === profiles.at(-1) || filled > 2;
    return isFirst && numbersRows(profile, profiles.slice(1), header);
  });
  return likely.find((profile) => !isTime(profile)) ?? likely[0];
}

/** Why a column's header rules it out as answers, if it does. */
function reasonInHeader(profile: Profile, header: boolean): string | undefined {
  const { name, kind } = profile;
  // A question can be called "Feedback" too, and then its few answers come up again and again.
  if (describedByName(name) === 'free text' && isRepetitive(profile) && kind !== 'number') {
    return undefined;
  }
  if (header && name === '' && kind === 'missing') return 'empty';
  return describedByName(name) ?? (isIdName(name) ? 'another id' : undefined);
}

/** Sorts the columns of a wide table into its ids, its answers and the rest. */
export function wideFields(
  profiles: Profile[],
  chosen: Chosen,
  table: { sample: FileRecord[]; header: boolean },
  options: ReadOptions,
): { fields: Field[]; warnings: string[] } {
  const chosenAnswers = new Set(chosen.values);
  const open = profiles.filter(({ position }) => !chosen.ignored.has(position));
  const idCandidates = open.filter(({ position }) => !chosenAnswers.has(position));
  const idPosition =
    chosen.rowId ?? guessIdColumn(idCandidates, table.sample.length, table.header)?.position;
  const rest = open.filter(({ position }) => position !== idPosition);
  const found = chosen.values
    ? rest.filter(({ position }) => chosenAnswers.has(position))
    : guessAnswers(rest, table.header, options);
  const totals = chosen.values ? [] : findTotals(found, table.sample);
  const answers = new Set(found.filter((profile) => !totals.includes(profile)));
  if (answers.size === 0) {
    throw new InputError(
      'No column looks like answers, such as 0/1, yes/no or ratings. ' +
        'Choose the answer columns (--value), or set the layout (--layout) or the separator (--delimiter).',
    );
  }

  const fields = profiles.map((profile): Field => {
    const { position, name } = profile;
    if (position === idPosition) return { position, name, role: 'row id' };
    if (answers.has(profile)) return { position, name, role: 'answer' };
    let reason = reasonInHeader(profile, table.header) ?? describeContents(profile);
    if (totals.includes(profile)) reason = 'a total';
    if (chosen.values) reason = NOT_CHOSEN;
    if (chosen.ignored.has(position)) reason = IGNORED;
    return { position, name, role: 'left out', reason };
  });
  const guessedOut = fields
    .filter(({ reason }) => reason && ![IGNORED, NOT_CHOSEN, 'empty'].includes(reason))
    .map((field) => `${fieldLabel(field)} (${field.reason})`);
  const warning =
    `Left out, as not being answers: ${listed(guessedOut)}. ` +
    'To change that, choose the answer columns (--value).';
  return { fields, warnings: guessedOut.length > 0 ? [warning] : [] };
}

function guessAnswers(profiles: Profile[], header: boolean, options: ReadOptions): Profile[] {
  const ownMeanings = new Set(options.columnMeanings?.map(({ column }) => column));
  const unnamed = profiles.filter((profile) => !reasonInHeader(profile, header));
  // A lone column called "score" is the answers, not their total.
  const candidates = unnamed.length > 0 ? unnamed : profiles.filter(holdsAnswers);
  const found = new Set(findAnswerColumns(candidates, statedMeanings(options)));
  return profiles.filter((profile) => found.has(profile) || ownMeanings.has(profile.name));
}
