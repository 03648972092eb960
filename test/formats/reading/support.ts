import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { InputError } from '../../../src/base/errors';
import { readTable } from '../../../src/formats/reading';

/** Reads text, bytes, or a list of lines. */
export function read(content, options = {}) {
  return readTable(new Blob([Array.isArray(content) ? content.join('\n') : content]), options);
}

/** Every observed cell as "row column level", in the matrix's order. */
export function cellsOf({ observations, rows, columns }) {
  const { rowStarts, columnIndices, levels } = observations;
  return rows.ids.flatMap((rowId, row) =>
    [...columnIndices.subarray(rowStarts[row], rowStarts[row + 1])].map(
      (column, offset) => `${rowId} ${columns.ids[column]} ${levels[rowStarts[row] + offset]}`,
    ),
  );
}

export function warningsOf(table) {
  return table.reading.warnings.join('\n');
}

/** The message with which a file is refused. */
export async function refusal(content, options = {}) {
  const error = await read(content, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export function zip(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries));
}

function cellXml(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'string') {
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  }
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  return `<c r="${address}"><v>${cell}</v></c>`;
}

function sheetXml(rows) {
  const rowsXml = rows.map((cells, row) => {
    const cellsXml = cells.map((cell, column) => cellXml(cell, `${'ABCDEF'[column]}${row + 1}`));
    return `<row r="${row + 1}">${cellsXml.join('')}</row>`;
  });
  return `<worksheet><sheetData>${rowsXml.join('')}</sheetData></worksheet>`;
}

/** The smallest xlsx file that holds these sheets, each a list of rows. */
export function workbook(sheets) {
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const list = names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="r${n}"/>`);
  const links = names.map(
    (_, n) => `<Relationship Id="r${n}" Type="${office}/worksheet" Target="worksheets/${n}.xml"/>`,
  );
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, n) => [`xl/worksheets/${n}.xml`, sheetXml(sheets[name])]),
    ),
  });
}
