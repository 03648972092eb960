import { expect, it } from 'vitest';
import { matchesOf } from '../../src/app/data/use/matches';
import { nounsOf } from '../../src/data/nouns';

const axes = {
  rows: { ids: ['Ann', 'Joanna', 'Bob Heat'] },
  columns: { ids: ['Annie Hall', 'Heat', 'Matrix, The'] },
};

it.each([
  ['', {}],
  ['ann', { U: [0, 1] }],
  ['hall', { V: [0] }],
  ['heat', { V: [1] }],
  ['matrix, the', { V: [2] }],
  ['bob, matrix, the', { U: [2], V: [2] }],
  [', ann', { U: [0, 1, 2], V: [0] }],
  ['nobody', { U: [] }],
])('a search for "%s" narrows the side that it names', (text, expected) => {
  expect(matchesOf(axes, ['U', 'V'], text)).toEqual(expected);
});

it.each([
  [{ rowId: 'userId', columnId: 'movieId' }, 'users by movies'],
  [{ rowId: 'Person ID', columnId: 'species' }, 'people by species'],
  [{ rowId: 'name' }, 'rows by columns'],
  [{ rowId: 'name', rightAnswers: [] }, 'students by questions'],
])('a table read as %j has %s', (recipe, expected) => {
  const { U, V } = nounsOf({ ...axes, recipe });
  expect(`${U.many} by ${V.many}`).toBe(expected);
});
