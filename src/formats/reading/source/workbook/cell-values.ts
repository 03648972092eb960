// Turns what a cell stores into the text that its user sees.
import { cellText } from '../cell-text';
import { walkXml, type XmlVisitor } from './xml';

/** What all the sheets of a workbook share. */
export interface Lookups {
  strings: string[];
  /** By a cell's style number. */
  isDateStyle: boolean[];
  countsFrom1904: boolean;
}

export interface StoredCell {
  type: string;
  style: number;
  value?: string;
}

/** The built-in number formats that show dates or times, the East Asian and Thai ones included. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

const MS_PER_DAY = 86_400_000;
const DAY_ZERO_MS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** Excel shows no more, and the further digits that it stores are noise. */
const SHOWN_DIGITS = 15;

/** Gathers a string from its runs of formatting, without the reading aids of Japanese text. */
export class RichText implements XmlVisitor {
  private runs = '';
  private isPhonetic = false;

  open(tag: string): void {
    if (tag === 'rPh') this.isPhonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.isPhonetic = false;
    if (tag === 't' && !this.isPhonetic) this.runs += text;
  }

  take(): string {
    const text = this.runs.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.runs = '';
    return text;
  }
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const richText = new RichText();
  walkXml(xml, {
    open: (tag) => richText.open(tag),
    close: (tag, text) =>
      tag === 'si' ? strings.push(richText.take()) : richText.close(tag, text),
  });
  return strings;
}

export function readDateStyles(xml: string): boolean[] {
  const ownFormats = new Map<number, string>();
  const isDateFormat = (id: number): boolean => {
    const code = ownFormats.get(id);
    if (code === undefined) return DATE_FORMATS.some(([from, to]) => id >= from && id <= to);
    // Quoted text, colours and escaped letters are not parts of a date.
    return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*].|General|Standard/gi, ''));
  };
  const isDateStyle: boolean[] = [];
  let isInCellStyles = false;
  walkXml(xml, {
    open(tag, attribute) {
      const format = (): number => Number(attribute('numFmtId'));
      if (tag === 'numFmt') ownFormats.set(format(), attribute('formatCode') ?? '');
      if (tag === 'cellXfs') isInCellStyles = true;
      if (tag === 'xf' && isInCellStyles) isDateStyle.push(isDateFormat(format()));
    },
    close(tag) {
      if (tag === 'cellXfs') isInCellStyles = false;
    },
  });
  return isDateStyle;
}

function dateText(days: number, { countsFrom1904 }: Lookups): string {
  // A fraction of a day is not exact, so without rounding 9:10 could be 9:09:59.999.
  const ms = Math.round(days * MS_PER_DAY);
  const date = new Date(DAY_ZERO_MS[countsFrom1904 ? 1904 : 1900] + ms);
  const isTimeOfDay = ms >= 0 && ms < MS_PER_DAY;
  return isTimeOfDay ? date.toISOString().replace(/^.*T|(\.000)?Z$/g, '') : cellText(date);
}

function numberText(stored: string): string {
  // Whole numbers stay text, so that long ids keep every digit.
  if (/^-?\d+$/.test(stored)) return stored;
  const number = Number(stored);
  if (Number.isSafeInteger(number)) return String(number);
  if (Number.isInteger(number)) return number.toLocaleString('en-US', { useGrouping: false });
  return Number.isFinite(number) ? String(Number(number.toPrecision(SHOWN_DIGITS))) : stored;
}

export function shownText({ type, style, value = '' }: StoredCell, lookups: Lookups): string {
  const stored = value.trim();
  if (stored === '') return '';
  if (type === 'b') return String(stored === '1' || stored === 'true');
  if (type === 'd') return stored.replace(/T00:00:00(\.0+)?Z?$/, '');
  if (type === 's') {
    const text = lookups.strings[Number(stored)];
    if (text === undefined) throw new Error(`There is no shared string ${stored}.`);
    return text.trim();
  }
  if (type !== 'n') return stored;
  return (lookups.isDateStyle[style] && dateText(Number(stored), lookups)) || numberText(stored);
}
