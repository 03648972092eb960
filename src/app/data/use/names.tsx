// How a row or a column is named on screen.
import type { ReactNode } from 'react';
import { remembered } from '../../../base/remembered';
import { shortened } from '../../../base/wording';
import type { Side } from '../../../compute/linalg/factors';
import { type Axis, detailOf, namesOf } from '../../../data/axis';
import { type Axes, axisOf } from '../../../data/dataset';
import { TAG_SEPARATOR } from '../../../data/details/detail';
import { plainText } from '../../charts/layout';
import { openPanel } from './address';
import styles from './parts.module.css';

/** A tooltip lists this many details. */
const MOST_TOLD = 6;
const LONGEST_TOLD = 60;

export const namesIn = remembered(namesOf);

export function nameAt(axis: Axis, place: number): string {
  return namesIn(axis)[place];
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

/** A name that opens its panel. */
export function Name({ axes, side, place }: { axes: Axes; side: Side; place: number }): ReactNode {
  const axis = axisOf(axes, side);
  return (
    <button
      className={styles.name}
      title={linesAbout(axis, place).join('\n')}
      onClick={() => openPanel({ [side]: place })}
    >
      {nameAt(axis, place)}
    </button>
  );
}

const LONGEST_TOOLTIP = 300;

/** Plotly does not wrap a tooltip. */
export function tooltipOf(axis: Axis, place: number): string {
  const [name, ...others] = linesAbout(axis, place);
  const wrapped = shortened(name, LONGEST_TOOLTIP).match(/\S.{0,60}(?=\s|$)|\S+/g) ?? [];
  return [...wrapped.map((line) => `<b>${plainText(line)}</b>`), ...others.map(plainText)].join(
    '<br>',
  );
}

/** Wide enough for the usual name, within limits. */
export function remsFor(names: string[], least: number, most: number): number {
  const longest = names.slice(0, 1000).reduce((length, name) => Math.max(length, name.length), 0);
  return Math.min(most, Math.max(least, Math.ceil(longest * 0.45 + 1.25)));
}
