/** What the names in a header say about their columns. In each list, earlier words say more. */

const words = (list: string): string[] => list.split(' ');

const ROW_WORDS = words(
  'row user student pupil learner participant respondent voter person customer examinee ' +
    'candidate rater annotator worker member legislator senator patient player reviewer judge ' +
    'uid userid site model subject sample name email',
);
const COLUMN_WORDS = words(
  'column col item question movie film product problem statement exercise task bill motion ' +
    'rollcall rollnumber species book isbn song track artist game joke iid itemid movieid ' +
    'comment title',
);
const VALUE_WORDS = words(
  'value rating correct vote score answer response stars label outcome result liked grade',
);
const ID_WORDS = words('id ids identifier index key code number no nr');

const OTHER_WORDS = new Map([
  ['a total', words('total totals sum count mean average avg percent percentage score grade')],
  ['dates or times', words('time timestamp date datetime duration year created updated')],
  ['a group', words('group class cluster cohort section team party gender sex age country')],
  ['free text', words('comment comments note notes remark remarks feedback')],
]);

const ALL_OTHER_WORDS = [...OTHER_WORDS.values()].flat();

/** Words that may stand beside a telling one, as in "grand total" and "is_correct". */
const FILLERS = words(
  'name is of at the grand overall final raw start end first last full correct',
);

function tokens(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/**
 * The place in `vocabulary` of the word that a name consists of, or -1. The whole name must fit,
 * so that the film "Total Recall" and the question "item 3" remain answers.
 */
function rankIn(vocabulary: string[], name: string): number {
  if (name === '' || /\d/.test(name)) return -1;
  const parts = tokens(name).map((part) =>
    vocabulary.includes(part) ? part : part.replace(/(?<=...)id$/, ''),
  );
  const fits = (part: string): boolean =>
    vocabulary.includes(part) || ID_WORDS.includes(part) || FILLERS.includes(part);
  return parts.every(fits) ? vocabulary.findIndex((word) => parts.includes(word)) : -1;
}

const ROLE_WORDS = { row: ROW_WORDS, column: COLUMN_WORDS, value: VALUE_WORDS };

/** The field whose name best suits a role in a long table. */
export function namedAs<Named extends { name: string }>(
  role: keyof typeof ROLE_WORDS,
  fields: Named[],
): Named | undefined {
  const rank = ({ name }: Named): number => rankIn(ROLE_WORDS[role], name);
  return fields.filter((field) => rank(field) >= 0).sort((a, b) => rank(a) - rank(b))[0];
}

/** Such as "id", "Student name" and "siteid". */
export function isIdName(name: string): boolean {
  const parts = tokens(name);
  if (name === '#' || (parts.length <= 3 && parts.at(-1) === 'id')) return true;
  return rankIn(ROW_WORDS, name) >= 0 || rankIn(['index', 'identifier'], name) >= 0;
}

/** What a column holds, if its name shows that this is not answers. */
export function describedByName(name: string): string | undefined {
  if (/^(n|num|number of|total)[-_.]\p{L}+$/iu.test(name)) return 'a total';
  if (rankIn(ALL_OTHER_WORDS, name) < 0) return undefined;
  const parts = tokens(name);
  return [...OTHER_WORDS].find(([, list]) => list.some((word) => parts.includes(word)))?.[0];
}

export function isTotalLabel(text: string): boolean {
  return /^((grand |sub-?)?totals?|sum|average|mean|median):?$/i.test(text);
}

const LINK_END_WORDS = words('source src target dst dest destination from to node node1 node2');

/** Such as "source", "to" and "FromNodeId", in a list of links. */
export function namesLinkEnd({ name }: { name: string }): boolean {
  const parts = tokens(name);
  return parts.length <= 3 && LINK_END_WORDS.includes(parts[0]);
}
