// Lines that hold only short numbers are read without making a string for each field. A field's
// characters are the digits of its key, so two fields have the same key only if they are spelt alike.
import type { Labels } from './labels';

const CHARACTERS = '-./0123456789';
const FIRST_CODE = CHARACTERS.charCodeAt(0);
const NEWLINE = 10;

/** No character is the digit 0, or leading ones would be lost. */
const BASE = CHARACTERS.length + 1;

/** Keys under this are looked up in an array. That is up to six characters. */
const MOST_LISTED_KEYS = BASE ** 6;

export function looksLikeNumber(text: string): boolean {
  return [...text].every((character) => CHARACTERS.includes(character));
}

function textOf(key: number): string {
  let text = '';
  for (let rest = key; rest > 0; rest = (rest - (rest % BASE)) / BASE) {
    text = CHARACTERS[(rest % BASE) - 1] + text;
  }
  return text;
}

/** Writes each field's key, and gives their count. That is 0 unless every line is `width` numbers. */
export function scanKeys(
  text: string,
  separator: number,
  width: number,
  keys: Float64Array,
): number {
  // Bytes are quicker to read than a string's characters, even with the copying.
  const codes = new TextEncoder().encode(text);
  let count = 0;
  let lineEnd = width;
  let key = 0;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    const digit = code - FIRST_CODE;
    if (digit >= 0 && digit < CHARACTERS.length) {
      key = key * BASE + (digit + 1);
      continue;
    }
    if (key === 0 || key > Number.MAX_SAFE_INTEGER) return 0;
    keys[count++] = key;
    key = 0;
    if (code !== (count === lineEnd ? NEWLINE : separator)) return 0;
    if (code === NEWLINE) lineEnd += width;
  }
  return count;
}

/** Finds the places of keys among some labels, and adds those that are new. */
export class KeyPlaces {
  /** Each place plus 1, so that 0 is a key not yet seen. */
  private listed = new Int32Array(0);
  private readonly others = new Map<number, number>();

  constructor(private readonly labels: Labels) {}

  of(key: number): number {
    const place = key < this.listed.length ? this.listed[key | 0] - 1 : -1;
    return place >= 0 ? place : (this.others.get(key) ?? this.add(key));
  }

  private add(key: number): number {
    const place = this.labels.add(textOf(key));
    if (key >= MOST_LISTED_KEYS) {
      this.others.set(key, place);
      return place;
    }
    if (key >= this.listed.length) {
      const longer = new Int32Array(Math.min(MOST_LISTED_KEYS, 2 * key));
      longer.set(this.listed);
      this.listed = longer;
    }
    this.listed[key] = place + 1;
    return place;
  }
}
