// How a row or a column is named on screen.
import type { ReactNode } from 'react';
import { type Axis, detailOf, namesOf } from '../../../data/axis';
import { TAG_SEPARATOR } from '../../../data/details/detail';

/** A tooltip lists this many details. */
const MOST_TOLD = 6;
const LONGEST_TOLD = 60;

const names = new WeakMap<Axis, string[]>();

/** An axis never changes, so its names are worked out once. */
export function namesIn(axis: Axis): string[] {
  if (!names.has(axis)) names.set(axis, namesOf(axis));
  return names.get(axis) ?? axis.ids;
}

export function nameAt(axis: Axis, place: number): string {
  return namesIn(axis)[place];
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** The lines of a tooltip: the name, the id, and the first few details that group or measure. */
export function linesAbout(axis: Axis, place: number): string[] {
  const label = detailOf(axis, axis.label)?.texts[place];
  const told = (axis.details ?? [])
    .filter(({ type, texts, name }) => type !== 'text' && name !== axis.label && texts[place])
    .slice(0, MOST_TOLD)
    .map(({ name, texts }) =>
      shortened(`${name}: ${texts[place].replaceAll(TAG_SEPARATOR, ', ')}`, LONGEST_TOLD),
    );
  return [...(label ? [label, `id: ${axis.ids[place]}`] : [axis.ids[place]]), ...told];
}

export function Name({ axis, place }: { axis: Axis; place: number }): ReactNode {
  return <span title={linesAbout(axis, place).join('\n')}>{nameAt(axis, place)}</span>;
}

/** Wide enough for the usual name, within limits. */
export function remsFor(names: string[], least: number, most: number): number {
  const longest = names.slice(0, 1000).reduce((length, name) => Math.max(length, name.length), 0);
  return Math.min(most, Math.max(least, Math.ceil(longest * 0.45 + 1.25)));
}
