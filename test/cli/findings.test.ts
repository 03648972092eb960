import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { mean } from 'd3-array';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { evaluate, fit, load, pick, predict, read, summaries } from '../../src/library';
import { COMMAND, jsonOf, onebit, outputOf, scratchFolder } from '../support/command';
import { csvOf, exam, tableOf } from '../support/exams';

const { answers } = exam({ students: 120, questions: 15 });
const isKnown = (row, column) => (row + column) % 5 > 0;
const cwd = scratchFolder();
const recordsOf = (text) =>
  Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
let model;

beforeAll(async () => {
  writeFileSync(join(cwd, 'answers.csv'), tableOf(answers, isKnown));
  outputOf('fit answers.csv --model model.json', { cwd });
  model = await load(readFileSync(join(cwd, 'model.json')));
});

it('picks, and writes summaries and items, as the library does', () => {
  const columnsIn = (words) => recordsOf(outputOf(words, { cwd }));
  expect(columnsIn('pick --model model.json --count 4').map(({ column }) => column)).toEqual(
    pick(model, { count: 4 }).map(({ column }) => column),
  );
  const { rows, columns } = summaries(model);
  const near = (value) => expect.closeTo(value, 3);
  expect(columnsIn('predict --model model.json --export summaries').slice(0, 120)).toMatchObject(
    rows.map(({ share, shareInterval, infit }) => ({
      share: near(share),
      share_low: near(shareInterval[0]),
      infit: near(infit),
      slope: null,
    })),
  );
  expect(columnsIn('predict --model model.json --export items')).toMatchObject(
    columns.map(({ id, slope, outfit }) => ({
      column: id,
      slope: near(slope),
      outfit: near(outfit),
    })),
  );
  expect(onebit('pick --model model.json --count 0', { cwd }).status).toBe(2);
});

it('scores pairs that come with their answers', async () => {
  const gaps = [...predict(model)].map((gap) => ({
    ...gap,
    answer: answers[gap.row.slice(1) - 1][gap.column.slice(1) - 1],
  }));
  const logLoss = mean(
    gaps,
    ({ probability, answer }) => -Math.log(answer ? probability : 1 - probability),
  );
  const records = gaps.map(({ row, column, answer }) => ({ row, column, answer }));
  writeFileSync(
    join(cwd, 'pairs.csv'),
    csvOf([Object.keys(records[0]), ...records.map(Object.values)]),
  );
  const { test } = jsonOf('predict --model model.json --pairs pairs.csv --out out.csv', { cwd });
  expect(test.logLoss).toBeCloseTo(logLoss, 6);
  expect((await evaluate(model, records)).logLoss).toBeCloseTo(logLoss, 6);
  await expect(evaluate(model, 'row,column\nS1,Q1')).rejects.toThrow('no answers');
});

it('reads arrays and records as it does their CSV', async () => {
  const arrays = answers.map((own, row) =>
    own.map((answer, column) => (isKnown(row, column) ? answer : null)),
  );
  const records = arrays.map((own, row) => ({
    id: `S${row + 1}`,
    ...Object.fromEntries(own.map((answer, column) => [`Q${column + 1}`, answer])),
  }));
  const chances = (from) => [...predict(from)].map(({ probability }) => probability.toFixed(4));
  for (const source of [
    arrays,
    records,
    arrays.map((own) => Float64Array.from(own, (answer) => answer ?? NaN)),
  ]) {
    expect(chances(await fit(await read(source)))).toEqual(chances(model));
  }
});

it('writes a report with a verdict of its own', () => {
  expect(outputOf('predict answers.csv --export report', { cwd })).toMatch(
    /^<!doctype html>.*had not seen\. <strong>Right \d+ times/s,
  );
});

describe.each([
  {
    language: 'python',
    program: process.env.ONEBIT_TEST_PYTHON ?? 'python3',
    flag: '-c',
    probe: 'import pandas',
  },
  { language: 'r', program: 'Rscript', flag: '-e', probe: '1' },
])('the $language recipe', ({ language, program, flag, probe }) => {
  const isInstalled = spawnSync(program, [flag, probe]).status === 0;

  it.skipIf(!isInstalled)('gives the best score (skipped where it cannot be run)', () => {
    const [, recipe] = readFileSync('docs/library.md', 'utf8').match(
      new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's'),
    );
    const bin = scratchFolder();
    writeFileSync(join(bin, 'onebit'), `#!/bin/sh\nexec node "${COMMAND}" "$@"\n`, { mode: 0o755 });
    writeFileSync(join(cwd, language), recipe);
    const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}` };
    const { stdout, stderr } = spawnSync(program, [language], { cwd, env, encoding: 'utf8' });
    const [best] = summaries(model).rows.sort((a, b) => b.share - a.share);
    expect(stdout, stderr).toMatch(new RegExp(`${best.id} +${best.share.toFixed(6).slice(0, 4)}`));
  });
});
