import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { splitJson } from '../../../src/formats/reading/source/dialects/json-values';
import { cellsOf, fieldsOf, parquet, read, refusal, zip } from './support';

const CELLS = ['Ann q1 1', 'Ann q2 0', 'Bob q2 1'];

const jsonLines = (records) => records.map((record) => JSON.stringify(record)).join('\n');

describe('JSON', () => {
  const SHAPES = {
    answers: [
      { user: 'Ann', item: 'q1', correct: true },
      { correct: false, item: 'q2', user: 'Ann', details: { ms: 120 } },
      { user: 'Bob', item: 'q1', correct: null },
      { user: 'Bob', item: 'q2', correct: true },
    ],
    subjects: [
      { subject_id: 'Ann', responses: { q1: 1, q2: 0 } },
      { responses: { q2: 1 }, subject_id: 'Bob' },
    ],
    'subjects with details': [
      { family: 'a', model: 'Ann', settings: { seed: 1 }, marks: { q1: 1, q2: 0 } },
      { family: 'a', model: 'Bob', settings: { seed: 2 }, marks: { q2: 1 } },
    ],
    rows: [
      { id: 'Ann', q1: 1, q2: 0 },
      { q2: 1, id: 'Bob' },
    ],
    arrays: [
      ['id', 'q1', 'q2'],
      ['Ann', 1, 0],
      ['Bob', null, 1],
    ],
  };

  it.each(Object.entries(SHAPES))('reads %s, as lines or as one array', async (_, records) => {
    for (const text of [
      jsonLines(records),
      JSON.stringify(records),
      JSON.stringify(records, null, 2),
    ]) {
      expect(cellsOf(await read(text))).toEqual(CELLS);
    }
  });

  it('keeps every digit of an id, and takes NaN for a gap', async () => {
    const text =
      '{"id":12345678901234567891,"7":NaN,"q":"NaN 1"}\n{"id":2,"constructor":0.1234567890123456}';
    expect(await fieldsOf(text)).toEqual([
      ['id', 'q', 'constructor', '7'],
      ['12345678901234567891', 'NaN 1', '', ''],
      ['2', '', '0.1234567890123456', ''],
    ]);
  });

  it('finds the same records wherever the chunks are cut', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\\{}[],\n a') });
    const lists = fc.array(fc.dictionary(text, fc.oneof(text, fc.array(text))));
    const holds = async (records, size, isOneArray) => {
      const json = isOneArray ? JSON.stringify(records) : jsonLines(records);
      async function* chunks() {
        for (let at = 0; at < json.length; at += size) yield json.slice(at, at + size);
      }
      const found = [];
      for await (const batch of splitJson(chunks(), isOneArray)) found.push(...batch);
      expect(found).toEqual(records);
    };
    const sizes = fc.integer({ min: 1, max: 9 });
    await fc.assert(fc.asyncProperty(lists, sizes, fc.boolean(), holds), { seed: 1 });
  });

  it.each([
    ['{"a":1}\n\n{"a":}', 'Line 3 has JSON that is damaged'],
    ['{"a":1}\n{"a":1\n{"a":1}', 'Line 2 has JSON that is damaged'],
    ['[{"a":1},\n{"a":0}', 'cut short'],
    ['{"a":1}\n["a"]', 'mixes objects and arrays'],
    ['{"id":1,"answers":[{"q":1}]}\n{"id":2}', 'themselves objects'],
    ['{"q1":{"Ann":1},"q2":{"Ann":0}}', 'not a list of records'],
    [readFileSync('test/fixtures/formats/model-v2.json'), 'a saved model'],
    [readFileSync('test/fixtures/formats/results-v1.json'), 'the results of an experiment'],
  ])('says what is wrong (%#)', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

describe('Parquet', () => {
  it.each(['none', 'snappy', 'gzip', 'zstd', 'pandas-index'])('reads %s', async (name) => {
    expect(cellsOf(await read(parquet(name)))).toEqual(CELLS);
  });

  it('rebuilds an index that pandas stored as a range', async () => {
    expect((await read(parquet('pandas-range'))).rows.ids).toEqual(['10', '12']);
  });

  it('writes long integers, dates, single floats and lists as text', async () => {
    expect((await fieldsOf(parquet('types')))[1]).toEqual([
      '9007199254740993',
      '2024-01-02',
      '2024-01-02T09:10:00.000Z',
      '0.1',
      '["1","2"]',
    ]);
  });

  it('names a compression that it cannot undo', async () => {
    expect(await refusal(parquet('brotli'))).toContain('compressed with BROTLI');
  });

  it('is refused when cut short', async () => {
    expect(await refusal(parquet('none').subarray(0, -20))).toContain('Parquet file is damaged');
  });
});

const ROLL_CALLS = [
  ' 9970001 1 0NEW SEA 10001DE LA CRUZ 1249',
  " 99  812 212NORTHIA 200  O'NEIL, JO 6037",
].join('\n');

describe('Voteview’s roll calls', () => {
  const votesOf = async (options) =>
    cellsOf(await read(ROLL_CALLS, options)).filter((cell) => cell.startsWith('70001'));

  it('have a row for each ICPSR number, with the member’s details beside it', async () => {
    expect((await read(ROLL_CALLS)).rows.ids).toEqual(['70001', '812']);
    const [, , second] = await fieldsOf(ROLL_CALLS);
    expect(second.join('|')).toBe("812|O'NEIL, JO|NORTHIA|12|200|99|6|0|3|7");
  });

  it.each([
    [{}, ['70001 1 1', '70001 2 1', '70001 3 0']],
    [{ missing: ['2'] }, ['70001 1 1', '70001 3 0']],
    [{ no: ['4', '9'] }, ['70001 1 1', '70001 2 1', '70001 3 0', '70001 4 0']],
  ])('have their usual meanings, under the user’s %j', async (options, cells) => {
    expect(await votesOf(options)).toEqual(cells);
  });

  it('must be as many on every line', async () => {
    expect(await refusal(`${ROLL_CALLS}1`)).toContain('Line 2 should have 36 characters');
  });
});

const TRACES = '3\n7,8,9\n1,0,1\n2\n9,7\n0,0\n';

describe('knowledge-tracing traces', () => {
  it.each([
    ['bare', TRACES, '1', '2'],
    ['with trailing commas', TRACES.replaceAll('\n', ',\n'), '1', '2'],
    ['with tabs', TRACES.replaceAll(',', '\t'), '1', '2'],
    ['with an id before the count', 'a,3\n7,8,9\n1,0,1\nb,2\n9,7\n0,0', 'a', 'b'],
    ['with an id after the count', '3,3\n7,8,9\n1,0,1\n2,41\n9,7\n0,0', '3', '41'],
  ])('are read %s', async (_, text, first, second) => {
    expect(cellsOf(await read(text))).toEqual([
      `${first} 7 1`,
      `${first} 8 0`,
      `${first} 9 1`,
      `${second} 7 0`,
      `${second} 9 0`,
    ]);
  });

  it.each([
    ['2\n7,8\n1', 'Line 9 has 1 field, but line 7 promises 2'],
    ['2\n7,8', 'Line 7 starts a trace that is cut short'],
    ['7,8,9\n1,0,1', 'Line 7 should give the number'],
  ])('are refused if they end in %j', async (end, message) => {
    expect(await refusal(TRACES + end)).toContain(message);
  });

  it.each(['2,5\n1,2\n0,1', '1\n0\n1\n1\n1\n0', '2\n1,0\n0,1\n1,1'])(
    'are not seen in %j',
    async (text) => {
      expect((await fieldsOf(text)).join('\n')).toBe(text);
    },
  );
});

it.each([
  ['JSON Lines', Buffer.from('{"id":"a","responses":{"x":1}}\n{"id":"b","responses":{"x":0}}')],
  ['Parquet', parquet('snappy')],
  ['roll calls', Buffer.from(ROLL_CALLS)],
  ['traces', Buffer.from(TRACES)],
])('%s may be inside gzip or zip', async (_, bytes) => {
  const cells = cellsOf(await read(bytes));
  expect(cells.length).toBeGreaterThan(1);
  expect(cellsOf(await read(gzipSync(bytes)))).toEqual(cells);
  expect(cellsOf(await read(zip({ table: bytes, notes: 'a' })))).toEqual(cells);
});
