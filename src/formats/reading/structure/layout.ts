import type { FileRecord, Layout } from '../types';
import type { Chosen } from './chosen-fields';
import type { Triple } from './long-fields';
import { describedByName, isIdName, namedAs, namesLinkEnd } from './names';
import {
  hasContent,
  hasFewValues,
  hasFractions,
  holdsAnswers,
  holdsLetters,
  isBinary,
  mayBeTimestamps,
  type Profile,
  shareOf,
} from './profile';

export interface LayoutGuess {
  layout: Layout;
  /** The other layout would fit too. */
  isDoubtful: boolean;
}

/** A long table has few columns beside its three. */
const MOST_EXTRA_COLUMNS = 20;

const sure = (layout: Layout): LayoutGuess => ({ layout, isDoubtful: false });
const doubtful = (layout: Layout): LayoutGuess => ({ layout, isDoubtful: true });

/** Ids in a long table come up again and again; in a wide one, only by mistake. */
const repeats = ({ distinct, filled }: Profile): boolean => distinct < 0.9 * filled;

const namesColumns = (profile: Profile): boolean => namedAs('column', [profile]) !== undefined;
const namesIds = (profile: Profile): boolean => isIdName(profile.name) || namesColumns(profile);

/** Whether two columns draw on the same answers, as the columns of a wide table do. */
function areAlike(a: Profile, b: Profile): boolean {
  const isWorded = a.kind === 'text' || a.kind === 'word';
  if (isWorded && shareOf(a, (value) => b.tally.has(value)) >= 0.5) return true;
  if (isBinary(a) || isBinary(b)) return isBinary(a) && holdsAnswers(b);
  if (holdsAnswers(a) && holdsAnswers(b)) return true;
  if (hasFractions(a) && hasFractions(b)) return true;
  return holdsLetters(a) && holdsLetters(b);
}

/** Whether the two ids nearly always pick out one line. */
function pairsDiffer({ row, column }: Triple, sample: FileRecord[]): boolean {
  const pairs = sample.map(
    ({ fields }) => `${fields[row.position - 1]}\n${fields[column.position - 1]}`,
  );
  return new Set(pairs).size >= 0.8 * sample.length;
}

/** A table is long if two columns name a cell and, bar a few extras, one holds its value. */
export function guessLayout(
  triple: Triple | undefined,
  chosen: Chosen,
  sample: FileRecord[],
): LayoutGuess {
  if (chosen.columnId) return sure('long');
  if (!triple || chosen.rowId === false || (chosen.values?.length ?? 1) > 1) return sure('wide');
  const { row, column, value, others } = triple;
  const ids = [row, column];
  const moreAnswers = others.filter(
    (other) => !describedByName(other.name) && (holdsAnswers(other) || areAlike(other, value)),
  ).length;
  const namesValue = namedAs('value', [value]) !== undefined;

  if (ids.every(namesIds)) {
    if (namesValue && moreAnswers < 2) return sure('long');
    if (namesColumns(column) && (ids.every(repeats) || moreAnswers === 0)) return sure('long');
  }
  const cannotBeIds = (id: Profile): boolean => id.filled < 0.8 * sample.length || hasFractions(id);
  if (ids.some(cannotBeIds) || others.length > MOST_EXTRA_COLUMNS) return sure('wide');
  if (moreAnswers === 0 && namesValue && pairsDiffer(triple, sample)) return sure('long');
  return ids.every(repeats)
    ? guessWithRepeatedIds(triple, moreAnswers, pairsDiffer(triple, sample))
    : guessWithOneLineEach(triple, moreAnswers);
}

/** One line for each id is the mark of a wide table, unless the second id is nothing like answers. */
function guessWithOneLineEach({ row, column, value }: Triple, moreAnswers: number): LayoutGuess {
  const couldBeAnswers = (id: Profile): boolean => !namesIds(id) && areAlike(id, value);
  if (moreAnswers > 0) return sure('wide');
  // The start of a sorted long table may never get past its first row id.
  if (repeats(row) && row.position < column.position && !hasFewValues(column)) return sure('long');
  if ([row, column].some(couldBeAnswers)) return sure('wide');
  const couldBeScores = column.kind === 'number' && (hasFewValues(column) || !holdsAnswers(value));
  if (couldBeScores && !namesIds(column)) return doubtful('wide');
  return hasFewValues(column) && repeats(column) ? doubtful('long') : sure('long');
}

/** Small whole numbers serve as ids and as answers alike, so they leave room for doubt. */
function guessWithRepeatedIds(
  { row, column, value }: Triple,
  moreAnswers: number,
  isKey: boolean,
): LayoutGuess {
  if (moreAnswers > (isKey ? 2 : 0)) return sure('wide');
  const likeValues = [row, column].filter((id) => !namesIds(id) && areAlike(id, value));
  if (likeValues.length === 0) return sure('long');
  if (!isKey || [row, column, value].every(isBinary)) return sure('wide');
  const suggestsWide = moreAnswers > 0 || value.name !== '';
  return doubtful(isBinary(column) || (suggestsWide && likeValues.length === 2) ? 'wide' : 'long');
}

/** A list of pairs holds only yeses, and would pass for a wide table with one odd column. */
export function isPairList(profiles: Profile[]): boolean {
  const used = profiles.filter(hasContent);
  if (used.length !== 2 || profiles.length > 3 || mayBeTimestamps(profiles[0])) return false;
  const [first, second] = used;
  const areTwoQuestions = first.name !== '' && !namesIds(first) && areAlike(first, second);
  const areBareNumbers = second.name === '' && second.kind === 'number' && !holdsAnswers(second);
  const arePairs = repeats(first) || namesIds(second) || (areBareNumbers && !hasFractions(second));
  if (used.every(namesLinkEnd)) return true;
  return arePairs && !areTwoQuestions && !(isBinary(second) && !namesIds(second));
}
