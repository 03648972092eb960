// A list of pairs, such as purchases or links: two columns of ids, and every line a yes.
import { InputError } from '../../../base/errors';
import type { Field } from '../types';
import { type Chosen, IGNORED } from './chosen-fields';
import { describedByName, namedAs } from './names';
import { describeContents, hasContent, type Profile } from './profile';

/** Goes by the user's choice, then by names, then by order. */
export function listFields(
  profiles: Profile[],
  chosen: Chosen,
): { fields: Field[]; warnings: string[] } {
  const taken = [chosen.rowId, chosen.columnId];
  const open = profiles.filter(
    ({ position, kind }) =>
      kind !== 'missing' && !chosen.ignored.has(position) && !taken.includes(position),
  );
  const isLikely = (profile: Profile): boolean =>
    hasContent(profile) && profile.tally.size > 1 && !describedByName(profile.name);
  let free = [...open.filter(isLikely), ...open.filter((profile) => !isLikely(profile))];
  const take = (profile: Profile | undefined): number | undefined => {
    free = free.filter((other) => other !== profile);
    return profile?.position;
  };

  let rowId = chosen.rowId || take(namedAs('row', free));
  let columnId = chosen.columnId ?? take(namedAs('column', free));
  if (!rowId && !columnId) {
    [rowId, columnId] = free
      .slice(0, 2)
      .map(take)
      .sort((a = 0, b = 0) => a - b);
  }
  rowId ??= take(free[0]);
  columnId ??= take(free[0]);
  if (!rowId || !columnId) {
    throw new InputError(
      'A list needs one column of row ids and one of column ids. ' +
        'Choose the two (--row-id, --column-id), or set the separator (--delimiter).',
    );
  }

  const fields = profiles.map((profile): Field => {
    const { position, name } = profile;
    if (position === rowId) return { position, name, role: 'row id' };
    if (position === columnId) return { position, name, role: 'column id' };
    const reason = chosen.ignored.has(position)
      ? IGNORED
      : (describedByName(name) ?? describeContents(profile));
    return { position, name, role: 'left out', reason };
  });
  return { fields, warnings: [] };
}
