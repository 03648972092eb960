// Command lines for a user to copy.
import type { ReadOptions } from './reading/options';

/** A switch has `true` or `false` for its value. */
export type Flags = [name: string, value: string | number | boolean | undefined][];

function forShell(word: string): string {
  return /^[\w./][\w./,=+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The ./ keeps a name that starts with a dash from being a flag, or standard input. */
export function asPath(name: string): string {
  return name.replace(/^-/, './-');
}

export function commandOf(words: string[], flags: Flags): string {
  const given = flags.flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${name}` : [`--${name}`, forShell(String(value))];
  });
  return ['onebit', ...words.map(forShell), ...given].join(' ');
}

/** The meanings that are set for a single column have no flag. */
export function readingFlags(options: ReadOptions): Flags {
  const choice = (isSet: boolean | undefined, yes: string, no: string): string | undefined =>
    isSet === undefined ? undefined : isSet ? yes : no;
  // An empty flag would name the blank, where an empty list names nothing.
  const listOf = (values?: string[]): string | undefined =>
    values?.length ? values.join() : undefined;
  return [
    ['layout', options.layout],
    ['header', choice(options.header, 'yes', 'no')],
    ['delimiter', options.delimiter],
    ['encoding', options.encoding],
    ['sheet', options.sheet],
    ['row-id', options.rowId === false ? 'none' : options.rowId],
    ['column-id', options.columnId],
    ['value', options.value?.toString() || undefined],
    ['ignore', options.ignore?.join() || undefined],
    ['yes', listOf(options.yes)],
    ['no', listOf(options.no)],
    ['missing', listOf(options.missing)],
    ['threshold', options.threshold],
    ['ordinal', options.ordinal],
    ['levels', options.levels?.join()],
    ['undirected', options.undirected],
    ['answer-key', options.answerKey],
    ['blanks', choice(options.blanksAsNo, 'no', 'missing')],
  ];
}
