import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomStream } from '../../../src/base/random';
import { scanKeys } from '../../../src/formats/reading/cells/number-lines';
import { read } from './support';

const ODD_IDS = [
  '007',
  '7',
  '7.0',
  '-7',
  '1/2',
  '12345678',
  '1234567890123456789',
  '1234567890123456780',
  'x9',
];

const files = fc.record({
  seed: fc.integer({ min: 1, max: 1e6 }),
  separator: fc.constantFrom(',', '\t', ';'),
  values: fc.constantFrom(['0', '1'], ['-1', '1'], ['1', '2', '3.5', '4', '5'], []),
  hasHeader: fc.boolean(),
  oddLine: fc.constantFrom([], [''], ['# a note']),
});

it('reads lines of numbers as it reads the same fields in quotes', async () => {
  const property = fc.asyncProperty(
    files,
    async ({ seed, separator, values, hasHeader, oddLine }) => {
      const { uniform } = randomStream(seed, 'mask');
      const any = (items) => items[Math.floor(uniform() * items.length)];
      const id = () => (uniform() < 2e-4 ? any(ODD_IDS) : String(1 + Math.floor(400 * uniform())));
      const width = values.length > 0 ? 3 : 2;
      const records = Array.from({ length: 15_000 }, () =>
        [id(), id(), any(values)].slice(0, width),
      );
      if (hasHeader) records.unshift(['user', 'item', 'value'].slice(0, width));

      const [plain, quoted] = ['', '"'].map((mark) => {
        const lines = records.map((fields) =>
          fields.map((field) => mark + field + mark).join(separator),
        );
        return read(lines.toSpliced(9000, 0, ...oddLine));
      });
      expect(await plain).toEqual(await quoted);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

it.each([
  ['1,2,3\n04,-5,6.5\n', 6],
  ['1,2,3\n4,5\n', 0],
  ['1,2,3,4\n5,6\n', 0],
  ['1,,3\n', 0],
  ['1,2,a\n', 0],
  ['1,2,123456789012345678\n', 0],
])('takes %j as %i numbers', (text, count) => {
  expect(scanKeys(text, ','.charCodeAt(0), 3, new Float64Array(20))).toBe(count);
});
