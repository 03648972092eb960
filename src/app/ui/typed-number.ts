// A number as a person types it, whatever the language of their browser.
import { quote } from '../../base/wording';
import { parseNumber } from '../../formats/reading/values/vocabulary';

export interface Range {
  least?: number;
  most?: number;
  isWhole?: boolean;
}

/** Such as 1,000 or 1.000 or 1 000, which no whole number could mean anything else by. */
const IN_THOUSANDS = /^[1-9]\d{0,2}([.,\s]\d{3})+$/;

/** A point or a comma marks the decimals. */
export function parseTyped(text: string, isWhole = false): number | undefined {
  const plain = text.trim().replaceAll('−', '-');
  return parseNumber(isWhole && IN_THOUSANDS.test(plain) ? plain.replace(/\D/g, '') : plain);
}

function describe({ least, most, isWhole }: Range): string {
  const kind = isWhole ? 'a whole number' : 'a number';
  if (least === undefined) return `${kind}, such as 2.5`;
  return most === undefined ? `${kind} from ${least}` : `${kind} from ${least} to ${most}`;
}

/** The number, or what is wrong with the text. Nothing is rounded, or moved into the range. */
export function readTyped(text: string, range: Range): number | { complaint: string } {
  const { least = -Infinity, most = Infinity, isWhole } = range;
  const number = parseTyped(text, isWhole);
  const fits = number !== undefined && number >= least && number <= most;
  if (fits && (!isWhole || Number.isInteger(number))) return number;
  return { complaint: `must be ${describe(range)}, not ${quote(text.trim())}` };
}
