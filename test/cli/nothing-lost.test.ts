import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { COMMAND, onebit, scratchFolder } from '../support/command';

const EARLIER = 'id,a,b\nx,1,\ny,0,1\n';
const LARGE = 'simulate --rows 1500 --cols 1500 --fraction 1 --layout long --out out.csv';

let cwd;
beforeEach(() => writeFileSync(join((cwd = scratchFolder()), 'out.csv'), EARLIER));

function expectUntouched() {
  expect(readdirSync(cwd)).toEqual(['out.csv']);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(EARLIER);
}

function inShell(script) {
  const defined = `onebit() { "${process.execPath}" "${COMMAND}" "$@"; }; ${script}`;
  return spawnSync('bash', ['-c', defined], { cwd, encoding: 'utf8' });
}

it.each(['SIGINT', 'SIGTERM'])('%s in mid-write leaves the earlier output', async (signal) => {
  const child = spawn(process.execPath, [COMMAND, ...LARGE.split(' ')], { cwd });
  await vi.waitUntil(() => readdirSync(cwd).length > 1, { timeout: 60_000, interval: 2 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expectUntouched();
});

it('running out of room leaves the earlier output, and says so', () => {
  const { status, stderr } = inShell('ulimit -f 8; onebit simulate --out out.csv');
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^Error: Cannot write out.csv: .*\n$/),
  });
  expectUntouched();
});

it.runIf(process.platform === 'linux').each(['inspect out.csv --json', 'simulate'])(
  'a full standard output is an error for %s',
  (words) => {
    const { status, stderr } = inShell(`onebit ${words} > /dev/full`);
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^Error: .*disk is full.*\n$/),
    });
  },
);

it.each([
  ['a symbolic link', symlinkSync],
  ['a hard link', linkSync],
])('an output never overwrites its input through %s', (_, link) => {
  link(join(cwd, 'out.csv'), join(cwd, 'other.csv'));
  expect(onebit('predict out.csv --out other.csv', { cwd }).stderr).toContain('would overwrite');
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(EARLIER);
});

it('a failed fit leaves the earlier model', () => {
  const { status } = onebit('fit - --method mmgn --rank 5 --model out.csv', {
    cwd,
    input: EARLIER,
  });
  expect(status).toBe(2);
  expectUntouched();
});

const textOf = (name) => readFileSync(join(cwd, name), 'utf8');
const SMALL = 'onebit simulate --rows 5 --cols 5';

it.each([
  'onebit predict - --out out.csv < out.csv',
  'onebit predict out.csv >> out.csv',
  'onebit predict out.csv --out /dev/stdout >> out.csv',
])('%s is refused', (script) => {
  expect(inShell(script).stderr).toContain('would overwrite');
  expectUntouched();
});

it.each([
  ['a linked folder', 'real', 'real/new', 'link/new'],
  ['a dangling link', 'real/new', 'real/new', 'link'],
])('two outputs never land on one file through %s', (_, target, table, truth) => {
  mkdirSync(join(cwd, 'real'));
  symlinkSync(target, join(cwd, 'link'));
  expect(inShell(`${SMALL} --out ${table} --truth ${truth}`).stderr).toContain('would overwrite');
  expect(readdirSync(join(cwd, 'real'))).toEqual([]);
});

it('a dangling link is written through', () => {
  symlinkSync('target.csv', join(cwd, 'link.csv'));
  inShell(`${SMALL} --out link.csv`);
  expect(textOf('target.csv')).toMatch(/^id,c1/);
});

it.each(['/dev/stdout >> out.csv', '/dev/fd/3 3>> out.csv'])(
  '--out %s adds to the file',
  (redirection) => {
    expect(inShell(`${SMALL} --out ${redirection}`).status).toBe(0);
    expect(textOf('out.csv')).toMatch(new RegExp(`^${EARLIER}id,c1`));
  },
);

it('a replaced file keeps its mode', () => {
  inShell(`chmod 664 out.csv; umask 022; ${SMALL} --out out.csv`);
  expect([textOf('out.csv').slice(0, 5), statSync(join(cwd, 'out.csv')).mode & 0o777]).toEqual([
    'id,c1',
    0o664,
  ]);
});

it.each(['simulate --rows 60 --cols 60', 'inspect - --json < <(onebit simulate)'])(
  'standard output that is cut short is an error for %s',
  (words) => {
    const { status, stderr } = inShell(`ulimit -f 1; onebit ${words} > cut.txt`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Error: Cannot write')]);
  },
);

it('two experiments with one --out keep all their runs', () => {
  const sweep =
    'onebit experiment sweep --rows 30 --cols 30 --vary sigma=0.5,1 --methods gd --replicates 8 --out all.json';
  inShell(`${sweep} --shard 1/2 & ${sweep} --shard 2/2; wait`);
  expect(JSON.parse(textOf('all.json')).runs).toHaveLength(16);
  expect(readdirSync(cwd)).toEqual(['all.json', 'out.csv']);
});
