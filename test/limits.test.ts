// Past each limit there is a message that names it.
import { randomBytes } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it } from 'vitest';
import { LIMITS } from '../src/base/limits';
import { withSampledNoes } from '../src/data/kinds/sampled-noes';
import { checkModelSize } from '../src/formats/model-file';
import { exportFile } from '../src/workers/jobs/models';
import { parquet, read, refusal, workbook, zip } from './formats/reading/support';
import { onebit, scratchFolder } from './support/command';
import { observationsFrom } from './support/problems';

function errorOf(words, options?) {
  const { status, stderr } = onebit(words, options);
  expect(status).toBe(2);
  return stderr;
}

/** Runs a command on a file of zeros that takes no room on the disk. */
function errorOnEmptiness(bytes, words) {
  const path = join(scratchFolder(), 'huge');
  const file = openSync(path, 'w');
  ftruncateSync(file, bytes);
  closeSync(file);
  const error = errorOf([...words, path]);
  rmSync(path);
  return error;
}

/** A zip archive whose directory says that its last file unpacks to this many bytes. */
function claiming(files, bytes) {
  // Nothing deflates over a thousandfold, so the claim needs this much behind it.
  const changed = Buffer.from(zip({ ...files, 'last.csv': randomBytes(bytes / 1000) }));
  changed.writeUInt32LE(bytes, changed.lastIndexOf('PK\x01\x02') + 24);
  return changed;
}

const matrixMarket = (size) => `%%MatrixMarket matrix coordinate real general\n${size}\n1 1 1\n`;

describe('a file', () => {
  it('of over 4 GB', () => {
    expect(errorOnEmptiness(4.1e9, ['inspect'])).toContain('the limit of 4 GB');
  });

  it('that is small but gunzips huge', async () => {
    const member = gzipSync(Buffer.alloc(10e6, 'a,b,1\n'));
    expect(await refusal(Buffer.concat(Array(30).fill(member)))).toContain(
      'the limit of 100 times its own size',
    );
  });

  it.each([
    [2e9, 'the limit of 1 GB'],
    [5e8, 'the limit of 100 times its own size'],
  ])('that unzips to %d bytes', async (bytes, message) => {
    expect(await refusal(claiming({}, bytes))).toContain(message);
  });

  it('that is a workbook which unzips huge', async () => {
    expect(await refusal(claiming({ 'xl/workbook.xml': '' }, 3e8))).toContain(
      'the limit of 250 MB',
    );
  });

  it('that is a workbook with a value in its far corner', async () => {
    const moreRows = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
    expect(await refusal(workbook({ Sheet: { rows: [], moreRows } }))).toContain(
      'the limit of 50,000,000 cells',
    );
  });

  it.each([
    ['100,000 keys', JSON.stringify(Object.fromEntries(Array(100_001).fill(1).entries()))],
    ['1,000,000,000 cells', Array.from({ length: 32_000 }, (_, key) => `{"k${key}":1}`).join('\n')],
    ['64 levels', '['.repeat(100)],
    ['10,000,000 characters', `{"id":"${'x'.repeat(11e6)}"}`],
    ['100,000 roll calls', `1507000111 0NORTHIA 10001MEMBERA    ${'1'.repeat(100_001)}`],
    ['1,000,000 answers', `${'2\n7,8\n1,0\n'.repeat(2)}1000001\n`],
  ])('in a dialect that passes %s', async (limit, text) => {
    expect(await refusal(text)).toContain(`the limit of ${limit}`);
  });

  it('with an endless line', async () => {
    expect(await refusal(`a,b\n${'1,'.repeat(11e6)}`)).toContain(
      'Line 2 is longer than the limit of 10,000,000',
    );
  });

  it.each([`user,item,vote\nLABEL,a,1\nb,c,0\nb,a,1`, `id,LABEL,b\nx,1,0\ny,0,1`])(
    'with a label that is too long in %j',
    async (text) => {
      const withLabel = (length) => text.replace('LABEL', 'x'.repeat(length));
      expect((await read(withLabel(10_000))).observations.rows).toBe(2);
      expect(await refusal(withLabel(10_001))).toContain('the limit of 10,000 characters');
    },
  );

  it.each([
    ['10000001 5 1', 'the limit of 10,000,000 rows or columns'],
    ['100000 100000 200000001', 'the limit of 200,000,000 cells'],
  ])('that declares the size %s', async (size, message) => {
    expect(await refusal(matrixMarket(size))).toContain(message);
  });
});

describe('a count that is lowered, as reaching it would take minutes', () => {
  const usual = { ...LIMITS };
  afterEach(() => void Object.assign(LIMITS, usual));
  const TABLE = 'user,item,vote\na,x,1\nb,x,0\nc,y,1\nc,x,0';

  it.each([
    [{ ids: 2 }, 'the limit of 2 row ids'],
    [{ cells: 3 }, 'the limit of 3 cells'],
  ])('stops the reader at %j', async (lowered, message) => {
    Object.assign(LIMITS, lowered);
    expect(await refusal(TABLE)).toContain(message);
  });

  it.each([
    [{ rowGroupCells: 8 }, 'the limit of 8 cells or 1 GB'],
    [{ spannedCells: 11 }, 'the limit of 11 cells'],
  ])('stops a Parquet file at %j', async (lowered, message) => {
    Object.assign(LIMITS, lowered);
    expect(await refusal(parquet('snappy'))).toContain(message);
  });

  it('stops the sampling of noes', () => {
    Object.assign(LIMITS, { cells: 4 });
    expect(() => withSampledNoes(observationsFrom([[1, 0, 0, 0, 0, 0]]), 1)).toThrow(
      'the limit of 4 cells',
    );
  });

  it('stops a download', async () => {
    Object.assign(LIMITS, { downloadBytes: 100 });
    const file = new Blob([readFileSync('test/fixtures/formats/model-v1.json')]);
    const input = { model: { key: 'saved', file }, request: { kind: 'gaps' }, options: {} };
    await expect(exportFile(input, {})).rejects.toThrow('over the limit of');
  });
});

it.each([
  ['simulate --rank 65', 'from 1 to 64'],
  ['simulate --levels 12', 'from 2 to 11'],
  ['simulate --rows 1000001 --cols 1', 'from 1 to 1000000'],
  ['simulate --rows 40000 --cols 40000', 'at most a billion'],
  ['simulate --rows 30000 --cols 30000', 'at most 200 million cells'],
])('the flags of %s', (words, message) => expect(errorOf(words)).toContain(message));

it('an export of every gap of a vast table, before it is fitted', () => {
  const stderr = errorOf('predict -', { input: matrixMarket('200000 200000 1') });
  expect(stderr).toContain('the limit of 100 GB. Write only each row’s best gaps (--top)');
  expect(stderr).not.toContain('Bayes');
});

it('a model file, to read or to write', () => {
  expect(errorOnEmptiness(6e8, ['predict', '--model'])).toContain('the limit of 535 MB');
  // One column past 65,535 keeps them all at four bytes.
  const columnIndices = new Int32Array(1e8).fill(1e5, 0, 1);
  const [rowStarts, levels] = [new Int32Array(2), new Uint8Array(1e8)];
  const answers = {
    rows: { ids: ['a'] },
    columns: { ids: ['b'] },
    observations: { rowStarts, columnIndices, levels },
  };
  expect(() => checkModelSize(answers)).toThrow('the limit of 535 MB');
});
