import { InputError } from '../../../base/errors';
import { listed, quote } from '../../../base/wording';
import { CellList, type TextMatrix } from '../cells/cell-list';
import type { ReadOptions } from '../options';
import { statedMeanings } from './meanings';
import { sortOf, toValue, type Value } from './vocabulary';

/** Drops the key's row, and turns every other answer into "correct" or "incorrect". */
export function markAgainstKey(
  matrix: TextMatrix,
  keyId: string,
  options: ReadOptions,
): { matrix: TextMatrix; warnings: string[] } {
  const { rowIds, columnIds, rowStarts, columnIndices, codes, texts } = matrix;
  const keyRow = rowIds.indexOf(keyId);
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
