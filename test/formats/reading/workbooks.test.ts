import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { cellsOf, fieldsOf, read, refusal, workbook } from './support';

const tableOf = (id) => [
  ['id', 'q1'],
  [id, 1],
];

const STYLES = `<styleSheet>
  <numFmts>
    <numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>
    <numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/>
  </numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
</styleSheet>`;
const STRINGS =
  '<sst><si><r><t>A &amp;</t></r><r><t> B</t></r><rPh><t>reading</t></rPh></si></sst>';
const parts = { 'xl/styles.xml': STYLES, 'xl/sharedStrings.xml': STRINGS };

const stored = (value, attributes = '') => ({ xml: `<v>${value}</v>`, attributes });

describe('a cell', () => {
  it.each([
    [stored('1.1000000000000001'), '1.1'],
    [stored('0.30000000000000004'), '0.3'],
    [stored('1.23456789012345E+21'), '1234567890123450000000'],
    [stored('45292.381944444438', 's="1"'), '2024-01-01T09:10:00.000Z'],
    [stored('0.38194444444444442', 's="1"'), '09:10:00'],
    [stored('45292', 's="2"'), '2024-01-01'],
    [stored('45292', 's="3"'), '45292'],
    [stored('0', 't="s"'), 'A & B'],
    [stored('#N/A', 't="e"'), '#N/A'],
    [{ xml: '<f>1+1</f><v>2</v>' }, '2'],
    [{ xml: '<f>""</f><v/>', attributes: 't="str"' }, ''],
  ])('that stores %j reads as %j', async (cell, text) => {
    expect(await fieldsOf(workbook({ Sheet: [[cell, 1]] }, { parts }))).toEqual([[text, '1']]);
  });

  it('counts days from 1904 where the workbook says so', async () => {
    const settings = '<workbookPr date1904="1"/>';
    const book = workbook({ Sheet: [[stored('1', 's="2"')]] }, { parts, settings });
    expect(await fieldsOf(book)).toEqual([['1904-01-02']]);
  });

  it('may have a prefix, and no address', async () => {
    const moreRows = '<x:row><x:c/><x:c><x:v>7</x:v></x:c></x:row>';
    expect((await fieldsOf(workbook({ Sheet: { rows: [[1]], moreRows } })))[1]).toEqual(['', '7']);
  });

  it.each([
    ['<f>1+1</f>', ''],
    ['<f>1+1</f><v/>', ''],
    ['<f>1+1</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>'],
  ])('is refused if its formula was never worked out: %s', async (xml, settings) => {
    const book = workbook({ Sums: tableOf({ xml }), Plain: tableOf('Zoe') }, { settings });
    expect(await refusal(book)).toContain('Cell A2 of the sheet "Sums" has a formula');
    expect((await read(book, { sheet: 'Plain' })).rows.ids).toEqual(['Zoe']);
  });
});

describe('a workbook', () => {
  const book = workbook({
    Chart: { rows: [], kind: 'chartsheet' },
    Lookup: { rows: tableOf('Hal'), state: 'veryHidden' },
    Marks: tableOf('Ann'),
  });

  it('passes over charts, and over hidden sheets unless one is chosen', async () => {
    expect((await read(book)).reading).toMatchObject({
      sheet: 'Marks',
      sheets: ['Lookup', 'Marks'],
    });
    expect((await read(book, { sheet: 'Lookup' })).rows.ids).toEqual(['Hal']);
  });

  it('may be gzipped', async () => {
    expect((await read(gzipSync(book))).rows.ids).toEqual(['Ann']);
  });

  it('ends at its last value, however far the styling goes', async () => {
    const moreRows = '<row r="1048576"><c r="XFD1048576" s="1"/></row>';
    expect(await fieldsOf(workbook({ Sheet: { rows: tableOf('Ann'), moreRows } }))).toHaveLength(2);
  });

  it('gives a merged id to each of its rows', async () => {
    const rows = [
      ['user', 'item', 'liked'],
      ['Ann', 'tea', 1],
      [null, 'jam', 0],
      ['Bob', 'tea', 0],
    ];
    const table = await read(workbook({ Sheet: { rows, merged: ['A2:A3'] } }));
    expect(cellsOf(table)).toEqual(['Ann tea 1', 'Ann jam 0', 'Bob tea 0']);
  });

  it('does not spread a merged title, or the heading of a group', async () => {
    const rows = [['Exam'], [], ['id', 'Algebra'], [null, 'q1', 'q2']];
    const merged = ['A1:C2', 'A3:A4', 'B3:C3'];
    expect(await fieldsOf(workbook({ Sheet: { rows, merged } }))).toEqual([
      ['Exam', '', ''],
      ['', '', ''],
      ['id', 'Algebra', ''],
      ['id', 'q1', 'q2'],
    ]);
  });
});
