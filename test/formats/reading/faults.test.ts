// Small invented files, one for each kind of table that people really have, with their right readings.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { countYes } from '../../../src/compute/observations';
import { FAULTS, isRightReading, pathOfFault } from '../../support/faults';
import { read, refusal } from './support';

const bytesOf = (name) => readFileSync(pathOfFault(name));

describe.each(FAULTS)('$name', ({ name, options, counts, refusal: word }) => {
  it(counts ? 'is read rightly' : `is refused, with the word ${word}`, async () => {
    if (!counts) return expect(await refusal(bytesOf(name), options)).toContain(word);
    const { observations } = await read(bytesOf(name), options);
    const { rows, columns, levels } = observations;
    const found = [rows, columns, levels.length, countYes(observations)];
    expect(isRightReading(found, counts), `${found}`).toBe(true);
  });
});
