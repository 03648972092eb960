import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { counted, pastLimit } from '../../../base/wording';
import type { FileRecord } from '../types';
import { checkUnpackedSize } from './size-limits';
import type { Archive } from './unpack';

/** The file whose presence makes a zip archive an xlsx workbook. */
export const WORKBOOK_PART = 'xl/workbook.xml';

export interface Sheet {
  name: string;
  records: FileRecord[];
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  return String(cell ?? '').trim();
}

const REMEDY = 'Save the table as CSV, and load that.';

/** A sheet is read with all its blanks, so one cell in a far corner could use up the memory. */
function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(
    /(?:\br="|<(?:\w+:)?dimension ref="\w+:)([A-Z]*)(\d+)"/g,
  )) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0);
    columns = Math.max(columns, column);
    rows = Math.max(rows, Number(digits));
  }
  if (rows * Math.max(1, columns) <= LIMITS.sheetCells) return;
  const limit = `${counted(LIMITS.sheetCells, 'cell')}, blanks included`;
  throw pastLimit('A sheet of this workbook spans more than', limit, REMEDY);
}

export async function readWorkbook(file: Blob, archive: Archive): Promise<Sheet[]> {
  const size = { packed: file.size, unpacked: archive.unpackedBytes };
  checkUnpackedSize(size, LIMITS.workbookBytes, REMEDY);
  for (const name of archive.names.filter((name) => /sheets\/[^/]+\.xml$/.test(name))) {
    checkExtent(await archive.extract(name).text());
  }
  try {
    // Numbers stay text, so that long ids keep every digit.
    const sheets = await readXlsxFile(await file.arrayBuffer(), { parseNumber: (text) => text });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      records: data.map((cells, index) => ({ fields: cells.map(cellText), line: index + 1 })),
    }));
  } catch (cause) {
    throw new InputError('This workbook cannot be read. Save it again as xlsx or CSV.', { cause });
  }
}
