// The filled table is the user's own file.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { sampleCsv } from '../../src/formats/samples';
import { writeExport } from '../../src/formats/writing/exports';
import { keptTextNote } from '../../src/formats/writing/filled-table';
import { modelFrom } from '../support/tables';

const fault = (name) => readFileSync(`test/fixtures/faults/${name}.csv`, 'utf8');
const cellsOf = (text, delimiter = ',') => Papa.parse(text.trimEnd(), { delimiter }).data;
const FILLER = /^(predicted|no data: guessed) (yes|no) \(0\.\d\d\)$/;

async function filled(text, options = {}, settings = {}) {
  const { model, origin } = await modelFrom(text, settings, options);
  let written = '';
  for await (const piece of writeExport(model, { kind: 'filled', origin }, {})) written += piece;
  return written;
}

const CODES = sampleCsv('votes')
  .replaceAll('yea,yea,nay', '1,7,9')
  .replaceAll('yea', '1')
  .replaceAll('nay', '6');

it.each([
  ['abstentions', fault('abstain'), ',', {}],
  ['semicolons', fault('semicolons'), ';', {}],
  ['tabs', fault('abstain').replaceAll(',', '\t'), '\t', {}],
  ['codes for absence', CODES, ',', { yes: ['1'], no: ['6'], missing: ['7', '9'] }],
])('a file with %s changes only in its blanks', async (_, text, delimiter, options) => {
  const expected = cellsOf(text, delimiter).map((line) =>
    line.map((cell) => cell || expect.stringMatching(FILLER)),
  );
  expect(cellsOf(await filled(text, options), delimiter)).toEqual(expected);
});

it('says which text was kept', async () => {
  expect(keptTextNote((await modelFrom(fault('abstain'))).origin)).toContain('hold "abstain" keep');
  expect(keptTextNote((await modelFrom(fault('semicolons'))).origin)).toBeUndefined();
});

it('never claims a certainty', async () => {
  const text = await filled(sampleCsv('votes'), {}, { method: 'lbfgs', ranks: { from: 6, to: 6 } });
  expect(text).toMatch(/\(0\.99\).*\(0\.01\)/s);
  expect(text).not.toMatch(/\((1|0)\.00\)/);
});

describe('a column with reversed meanings is filled with its own word', () => {
  // Everyone gives the same answer to every question, in whichever way it is worded.
  const tableOf = (yes, no) => {
    const lines = Array.from({ length: 30 }, (_, row) => {
      const [usual, reversed] = row % 2 ? [yes, no] : [no, yes];
      return [
        `p${row}`,
        usual,
        usual,
        usual,
        row === 3 ? '' : usual,
        row === 1 ? '' : reversed,
      ].join();
    });
    return ['id,a,b,c,d,reversed', ...lines].join('\n');
  };

  it.each([
    ['yes', 'no'],
    ['1', '0'],
  ])('among %s and %s', async (yes, no) => {
    const columnMeanings = [{ column: 'reversed', yes: [no], no: [yes] }];
    const cells = cellsOf(await filled(tableOf(yes, no), { columnMeanings }));
    expect(cells[2][5]).toMatch(/^predicted no \(0\.[0-3]/);
    expect(cells[4][4]).toMatch(/^predicted yes \(0\.[6-9]/);
  });

  it.each([
    ['yes', 'no'],
    ['1', '0'],
  ])('and so is a table whose %s and %s were swapped', async (yes, no) => {
    const cells = cellsOf(await filled(tableOf(yes, no), { yes: [no], no: [yes] }));
    expect(cells[4][4]).toMatch(/^predicted yes \(0\.[6-9]/);
  });
});
