// Turns one change on the Check screen into reading options under which all else stays as it is.
import { LIMITS } from '../../../base/limits';
import type {
  Field,
  Meaning,
  Reading,
  ReadOptions,
  Rival,
  Role,
  ValueCount,
} from '../../../formats/reading';
import type { MeaningOptions } from '../../../formats/reading/options';
import { toValue } from '../../../formats/reading/values/vocabulary';

const MEANINGS: Meaning[] = ['yes', 'no', 'missing'];

function stating<Options extends MeaningOptions>(options: Options, values: ValueCount[]): Options {
  const stated = { ...options };
  for (const { value, meaning } of values) {
    for (const list of MEANINGS) stated[list] = stated[list]?.filter((other) => other !== value);
    stated[meaning] = [...(stated[meaning] ?? []), value];
  }
  return stated;
}

function positionsOf(fields: Field[], wanted: Role): number[] {
  return fields.filter(({ role }) => role === wanted).map(({ position }) => position);
}

/** Meanings belong to the columns that they were given for, so they do not carry over. */
export function withRival(
  { sheet, encoding, delimiter, header }: ReadOptions,
  rival: Rival,
): ReadOptions {
  return { sheet, encoding, delimiter, header, ...rival.options };
}

export function withMeaning(
  options: ReadOptions,
  reading: Reading,
  changed: ValueCount,
): ReadOptions {
  const { value, meaning, column } = changed;
  if (column !== undefined) {
    const columnMeanings = options.columnMeanings?.map((own) =>
      own.column === column ? stating(own, [changed]) : own,
    );
    return { ...options, columnMeanings };
  }
  if (value === '') return { ...stating(options, [changed]), blanksAsNo: undefined };

  // Naming a number as an answer stops the reader's guessing, so what it guessed is written down.
  if (reading.threshold !== undefined) {
    if (meaning === 'missing') return stating(options, [changed]);
    // A threshold makes every number count, so what was left out must be written down too.
    const codes = reading.values.filter(({ unknown, column }) => unknown && column === undefined);
    const numbers = codes.filter((code) => typeof toValue(code.value) === 'number');
    const ignore = reading.layout === 'wide' ? positionsOf(reading.fields, 'left out') : [];
    const stated = { ...stating(options, [...numbers, changed]), threshold: reading.threshold };
    return ignore.length > 0 ? { ...stated, ignore } : stated;
  }
  const guessed = reading.values.filter(
    (other) => other.meaning !== 'missing' && other.column === undefined,
  );
  return stating(options, [...guessed, changed]);
}

/** The levels to start from: a scale that was recognised, or else whatever values there are. */
export function possibleLevels({ scale, values }: Reading): string[] | undefined {
  const answers = values
    .filter(
      ({ meaning, unknown, column }) => column === undefined && (unknown || meaning !== 'missing'),
    )
    .map(({ value }) => value)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return scale ?? (answers.length > 2 && answers.length <= LIMITS.levels ? answers : undefined);
}

/** Reads the values as these levels, or without any, as yes and no again. */
export function withLevels(options: ReadOptions, levels: string[] | undefined): ReadOptions {
  const isReordering = options.levels !== undefined && levels !== undefined;
  return {
    ...options,
    levels,
    yes: isReordering ? options.yes?.filter((label) => levels.indexOf(label) > 0) : undefined,
    no: undefined,
    missing: options.missing?.filter((value) => !levels?.includes(value)),
    threshold: isReordering ? undefined : options.threshold,
  };
}

/**
 * The levels with one more, beside its neighbour in the first of the `orders` that has it. Failing
 * that, a number goes among the numbers, and anything else on top.
 */
export function withLevelAdded(levels: string[], added: string, orders: string[][]): string[] {
  const [values, value] = [levels.map(toValue), toValue(added)];
  const numbers = [...values, value].filter((one) => typeof one === 'number').sort((a, b) => a - b);
  const order = [...orders.map((labels) => labels.map(toValue)), numbers].find((one) =>
    one.includes(value),
  );
  if (!order) return [...levels, added];

  // The user may have turned the scale round.
  const places = values.map((level) => order.indexOf(level)).filter((place) => place >= 0);
  const rising = places[0] > places[places.length - 1] ? order.toReversed() : order;
  const below = rising.slice(0, rising.indexOf(value)).findLast((level) => values.includes(level));
  return levels.toSpliced(below === undefined ? 0 : values.indexOf(below) + 1, 0, added);
}

/** A role that only one field can have is exchanged with the field that had it. An id of several parts takes more. */
export function withRole(
  options: ReadOptions,
  reading: Reading,
  changed: Field,
  role: Role,
): ReadOptions {
  const joinsId =
    changed.role === 'left out' && role !== 'value' && positionsOf(reading.fields, role).length > 1;
  const isShared = role === 'answer' || role === 'left out' || joinsId;
  const roleOf = (field: Field): Role => {
    if (field.position === changed.position) return role;
    if (isShared || field.role !== role) return field.role;
    return reading.layout !== 'wide' ? changed.role : 'left out';
  };
  const fields = reading.fields.map((field) => ({ ...field, role: roleOf(field) }));
  const having = (wanted: Role): number[] => positionsOf(fields, wanted);
  const [rowId, columnId] = [having('row id'), having('column id')].map((ids) =>
    ids.length > 1 ? ids : ids.at(0),
  );

  const fixed = {
    ...options,
    layout: reading.layout,
    header: reading.header,
    ignore: having('left out'),
  };
  if (reading.layout === 'wide') {
    return { ...fixed, rowId: rowId ?? false, value: having('answer') };
  }
  const value = having('value').at(0);
  // A role that has just been given up goes to the reader's next guess.
  return {
    ...fixed,
    rowId,
    columnId,
    value,
    ignore: role === 'left out' ? [changed.position] : [],
  };
}

/** Positions as the ranges that a user would type, such as "2-8,11". */
export function columnsText(columns: ReadOptions['value'] | false): string {
  if (columns === false) return 'none';
  const runs: (string | number)[][] = [];
  for (const column of [columns ?? []].flat()) {
    const run = runs.at(-1);
    if (typeof column === 'number' && run?.at(-1) === column - 1) run[1] = column;
    else runs.push([column]);
  }
  return runs.map((run) => run.join('-')).join(',');
}
