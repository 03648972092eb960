import { InputError } from '../../../base/errors';
import { fieldLabel, listed } from '../../../base/wording';
import type { Field, Role } from '../types';
import { type Chosen, IGNORED } from './chosen-fields';
import { describedByName, namedAs } from './names';
import {
  describeContents,
  hasContent,
  hasFewValues,
  hasFractions,
  holdsAnswers,
  isBinary,
  isSmallScale,
  mayBeTimestamps,
  type Profile,
} from './profile';

/** The three columns that a table would be read from if it were long. */
export interface Triple {
  row: Profile;
  column: Profile;
  value: Profile;
  /** The columns that are neither these nor ignored. */
  others: Profile[];
}

/** The first item with the highest score. */
function best<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))];
}

function valueScore(profile: Profile): number {
  // Values are usually third, above all without a header, and there they need not even vary.
  const placeBonus = profile.name ? 0.5 : 1.5;
  const usualPlace = profile.position === 3 ? placeBonus : 0;
  const isUnlikely = describedByName(profile.name) || profile.tally.size === 1;
  if (isUnlikely && !(usualPlace && holdsAnswers(profile))) return 0;
  if (isBinary(profile)) return 5 + usualPlace;
  if (isSmallScale(profile)) return 4 + usualPlace;
  return (hasFractions(profile) || hasFewValues(profile) ? 2 : 1) + usualPlace;
}

function idScore(profile: Profile, lines: number): number {
  if (profile.kind === 'missing') return 0;
  if (profile.filled < lines / 2 || hasFractions(profile)) return 1;
  if (profile.kind === 'time' || describedByName(profile.name)) return 2;
  if (profile.tally.size === 1 || countsLines(profile, lines)) return 3;
  return mayBeTimestamps(profile) ? 4 : 5;
}

/** The line numbers that pandas and R put first. */
function countsLines({ position, tally }: Profile, lines: number): boolean {
  return position === 1 && tally.size === lines && tally.has(1) && tally.has(lines - 1);
}

/** Goes by the user's choice, then by names, then by contents. Nothing if columns run out. */
export function guessTriple(
  profiles: Profile[],
  chosen: Chosen,
  lines: number,
): Triple | undefined {
  let free = profiles.filter(({ position }) => !chosen.ignored.has(position));
  const take = (profile?: Profile): Profile | undefined => {
    free = free.filter((other) => other !== profile);
    return profile;
  };
  const at = (position?: number | false): Profile | undefined =>
    position ? take(profiles[position - 1]) : undefined;
  const takeId = (): Profile | undefined => take(best(free, (profile) => idScore(profile, lines)));

  let [row, column, value] = [chosen.rowId, chosen.columnId, chosen.values?.[0]].map(at);
  const filled = (): Profile[] => free.filter((profile) => profile.filled >= lines / 2);
  row ??= take(namedAs('row', filled()) ?? namedAs('row', free));
  column ??= take(namedAs('column', filled()));
  value ??=
    take(namedAs('value', free)) ?? take(best(free.filter(hasContent).reverse(), valueScore));
  if (!row && !column) {
    [row, column] = [takeId(), takeId()].sort((a, b) => (a?.position ?? 0) - (b?.position ?? 0));
  }
  row ??= takeId();
  column ??= takeId();
  return row && column && value ? { row, column, value, others: free } : undefined;
}

export function longFields(
  profiles: Profile[],
  chosen: Chosen,
  triple: Triple | undefined,
): { fields: Field[]; warnings: string[] } {
  if (!triple || chosen.rowId === false || (chosen.values?.length ?? 1) !== 1) {
    throw new InputError(
      'A long table needs one column each of row ids, column ids and values. ' +
        'Choose the three (--row-id, --column-id, --value), or set the layout (--layout) to wide.',
    );
  }
  const roles = new Map<Profile, Role>([
    [triple.row, 'row id'],
    [triple.column, 'column id'],
    [triple.value, 'value'],
  ]);
  const fields = profiles.map((profile): Field => {
    const { position, name } = profile;
    const role = roles.get(profile);
    if (role) return { position, name, role };
    const reason = chosen.ignored.has(position)
      ? IGNORED
      : (describedByName(name) ?? describeContents(profile));
    return { position, name, role: 'left out', reason };
  });

  const rivals = triple.others.filter(
    (other) => holdsAnswers(other) && other.tally.size > 1 && other.position > 1,
  );
  const warning =
    `The values were taken from ${fieldLabel(triple.value)}, but ` +
    `${listed(rivals.map(fieldLabel))} could hold them too. ` +
    'If so, choose the value column (--value) or set the layout (--layout).';
  return { fields, warnings: rivals.length > 0 && !chosen.values ? [warning] : [] };
}
