// Which of an axis's details is the name to show.
import { least, mean } from 'd3-array';
import type { Detail } from '../../data/details/detail';
import { rankAsLabel } from '../reading/structure/names';
import { sortOf, toValue } from '../reading/values/vocabulary';

const SAMPLED = 500;

/** Names are mostly there, and mostly differ. */
const LEAST_DISTINCT_SHARE = 0.7;

function sampleOf({ texts }: Detail): string[] {
  return texts.filter(Boolean).slice(0, SAMPLED);
}

function couldName(detail: Detail): boolean {
  const sample = sampleOf(detail);
  return detail.type !== 'number' && new Set(sample).size >= LEAST_DISTINCT_SHARE * sample.length;
}

/** Several words, as against a code, an address or a date. */
function isWorded(detail: Detail): boolean {
  const isPhrase = (text: string): boolean =>
    /\p{L}\S* /u.test(text) && sortOf(toValue(text)) === 'text';
  return (mean(sampleOf(detail), (text) => Number(isPhrase(text))) ?? 0) > 0.5;
}

/** A table's own columns must say that they are names, as its other texts are often remarks. */
export function guessLabel(details: Detail[]): string | undefined {
  const candidates = details.filter(couldName);
  const named = candidates.filter(({ name }) => rankAsLabel(name) >= 0);
  const best = least(named, ({ name }) => rankAsLabel(name) + (name === FULL_NAME ? -1 : 0));
  return (best ?? candidates.find((detail) => !detail.isOwn && isWorded(detail)))?.name;
}

const FULL_NAME = 'full name';
const NAME_PARTS = [/^((first|given).?name|forename)$/i, /^((last|family).?name|surname)$/i];

/** The same details, and a full name if they have its two parts. */
export function withFullName(details: Detail[]): Detail[] {
  const [first, last] = NAME_PARTS.map((part) => details.find(({ name }) => part.test(name)));
  if (!first || !last || details.some(({ name }) => name.toLowerCase() === FULL_NAME)) {
    return details;
  }
  const texts = first.texts.map((text, place) => `${text} ${last.texts[place]}`.trim());
  const others = details.filter((detail) => detail !== first && detail !== last);
  const parts = [first, last].map((part): Detail => ({ ...part, type: 'text' }));
  return [{ name: FULL_NAME, type: 'text', texts }, ...parts, ...others];
}
