import { InputError } from '../../../base/errors';
import { listed, quote } from '../../../base/wording';
import { CellList, type TextMatrix } from '../cells/cell-list';
import { idByLine } from '../cells/row-ids';
import type { ReadOptions } from '../options';
import { statedMeanings } from './meanings';
import { sortOf, toValue, type Value } from './vocabulary';

const KEY_NAME =
  /^((answer|marking) )?key\b|^((correct|right) )?answers?$|^(correct|solutions?|master)$/i;

/** Options are a few letters. Numbers could be ratings, so there it takes a row called the key. */
const MOST_OPTIONS = 12;

/** Where the answers are options to choose from: the id of the row that seems to be the key, or "". */
export function findLikelyKey({ rowIds, texts, codes }: TextMatrix): string | undefined {
  if (texts.length > 4 * MOST_OPTIONS) return undefined;
  const isLetter = texts.map((text) => /^[a-h]$/i.test(text));
  const named = rowIds.find((id) => KEY_NAME.test(id));
  if (named || isLetter.filter(Boolean).length < 3) return named;
  const letters = codes.reduce((count, code) => count + Number(isLetter[code]), 0);
  if (letters < codes.length / 2) return undefined;
  return rowIds.find((id) => /^line \d+$/.test(id)) ?? '';
}

/** Drops the key's row, and turns every other answer into "correct" or "incorrect". */
export function markAgainstKey(
  matrix: TextMatrix,
  keyId: string,
  options: ReadOptions,
): { matrix: TextMatrix; warnings: string[] } {
  const { rowIds, columnIds, rowStarts, columnIndices, codes, texts } = matrix;
  const folded = rowIds.map((id) => id.toLowerCase());
  const places = [
    rowIds.indexOf(keyId),
    folded.indexOf(keyId.toLowerCase()),
    rowIds.indexOf(idByLine('', Number(keyId))),
  ];
  const keyRow = places.find((place) => place >= 0) ?? -1;
  if (keyRow < 0) {
    throw new InputError(
      `No row has the id ${quote(keyId)}. ` +
        `Choose the answer key among ${listed(rowIds.map(quote))}.`,
    );
  }
  const stated = statedMeanings(options);
  const values = texts.map(toValue);
  const isAnswer = values.map(
    (value) => sortOf(value) !== 'missing' && stated.get(value) !== 'missing',
  );
  const key = new Map<number, Value>();
  for (let cell = rowStarts[keyRow]; cell < rowStarts[keyRow + 1]; cell++) {
    if (isAnswer[codes[cell]]) key.set(columnIndices[cell], values[codes[cell]]);
  }

  const marked = new CellList();
  const otherRows = [...rowIds.keys()].filter((row) => row !== keyRow);
  otherRows.forEach((row, newRow) => {
    for (let cell = rowStarts[row]; cell < rowStarts[row + 1]; cell++) {
      const column = columnIndices[cell];
      if (!key.has(column)) continue;
      const mark = values[codes[cell]] === key.get(column) ? 'correct' : 'incorrect';
      marked.add(newRow, column, isAnswer[codes[cell]] ? mark : texts[codes[cell]]);
    }
  });

  const unkeyed = columnIds.filter((_, column) => !key.has(column)).map(quote);
  const warning = `The answer key is blank for ${listed(unkeyed)}, so answers there count as missing.`;
  return {
    matrix: marked.toMatrix(rowIds.toSpliced(keyRow, 1), columnIds).matrix,
    warnings: unkeyed.length > 0 ? [warning] : [],
  };
}
