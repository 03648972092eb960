// What is worth a second look in a row or a column, and how to say it.
import { median } from 'd3-array';
import { capitalised } from '../../base/wording';
import type { Nouns } from '../../data/nouns';
import { NINETY_PERCENT } from '../../methods/estimate';
import type { Curve } from './item';
import type { Misfit } from './misfit';

/** The gravest first. */
export const FLAG_KINDS = ['reversed', 'uninformative', 'unanimous', 'twin', 'misfit'] as const;

export type Flag =
  { kind: Exclude<(typeof FLAG_KINDS)[number], 'twin'> } | { kind: 'twin'; of: number };

/** Of the slopes that have a clear sign, this share rise where the columns measure one thing. */
const RISING_SHARE = 0.75;
const FEWEST_RISING = 3;

/** A slope tells nothing if it is under this, and clearly under half the usual one. */
export const FLAT_SLOPE = 0.3;

/** With fewer answers, their being all the same is no surprise. */
const FEWEST_UNANIMOUS = 20;

/** A row fits badly if its infit is both large and beyond chance. */
const MISFIT = { infit: 1.3, score: 2.5 };

const highestSlope = ({ slope, slopeError }: Curve): number => slope + NINETY_PERCENT * slopeError;
const lowestSlope = ({ slope, slopeError }: Curve): number => slope - NINETY_PERCENT * slopeError;

/**
 * The usual slope, if the columns measure one thing, as an exam's do. In a poll about half of them
 * fall with the level, and none is at fault for that.
 */
export function usualSlopeOf(curves: Curve[]): number | undefined {
  const rising = curves.filter((curve) => lowestSlope(curve) > 0).length;
  const falling = curves.filter((curve) => highestSlope(curve) < 0).length;
  if (rising < FEWEST_RISING || rising < RISING_SHARE * (rising + falling)) return undefined;
  return median(curves, ({ slope }) => slope);
}

export function columnFlags(
  { answers, yeses }: Record<'answers' | 'yeses', number>,
  curve: Curve,
  usualSlope: number | undefined,
  twin: number | undefined,
): Flag[] {
  const flags: Flag[] = twin === undefined ? [] : [{ kind: 'twin', of: twin }];
  if (yeses === 0 || yeses === answers) {
    return answers >= FEWEST_UNANIMOUS ? [{ kind: 'unanimous' }] : [];
  }
  if (usualSlope === undefined) return flags;
  const isWeak = curve.slope < FLAT_SLOPE && highestSlope(curve) < usualSlope / 2;
  if (!isWeak) return flags;
  const falls = curve.slope < -FLAT_SLOPE || highestSlope(curve) < 0;
  return [{ kind: falls ? 'reversed' : 'uninformative' }, ...flags];
}

export function rowFlags(misfit: Misfit | undefined): Flag[] {
  const fitsBadly = misfit && misfit.infit > MISFIT.infit && misfit.infitScore > MISFIT.score;
  return fitsBadly ? [{ kind: 'misfit' }] : [];
}

/** `short` fits in a list, and `long` is a sentence. */
export function wordsFor(
  flag: Flag,
  { U: rows, isMarked }: Nouns,
  columnNames: string[],
): { short: string; long: string } {
  switch (flag.kind) {
    case 'reversed':
      return isMarked
        ? { short: 'Check the key', long: `Strong ${rows.many} do worse on it: check the key.` }
        : {
            short: 'Runs the other way',
            long: `${capitalised(rows.many)} that score high elsewhere score low on it. If this is a test, check the key.`,
          };
    case 'uninformative':
      return {
        short: 'Tells nothing',
        long: `It tells nothing about the level: high and low ${rows.many} answer it alike.`,
      };
    case 'unanimous':
      return {
        short: 'All the same',
        long: `It tells no ${rows.many} apart, as all its answers are ${isMarked ? 'marked' : 'counted'} the same.`,
      };
    case 'twin':
      return {
        short: `Twin of ${columnNames[flag.of]}`,
        long: `A near twin of ${columnNames[flag.of]}: one of the two tells almost as much as both.`,
      };
    case 'misfit':
      return {
        short: 'Fits badly',
        long: isMarked
          ? 'The answers fit badly, with easy ones wrong and hard ones right, as from guessing or a shifted line.'
          : `The answers fit badly: they follow the pattern of the other ${rows.many} less than usual.`,
      };
  }
}
