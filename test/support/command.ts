// Runs the built command, as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const COMMAND = resolve('dist/cli/onebit.js');

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), 'onebit-'));
}

/** `words` is a list, or text to split at spaces. */
export function onebit(words, { command = COMMAND, ...options } = {}, nodeFlags = []) {
  const list = typeof words === 'string' ? words.split(' ') : words;
  return spawnSync(process.execPath, [...nodeFlags, command, ...list], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
}

export function outputOf(words, options?) {
  const { status, stdout, stderr } = onebit(words, options);
  if (status !== 0) throw new Error(`onebit exited with ${status}: ${stderr}`);
  return stdout;
}

export function jsonOf(words, options?) {
  return JSON.parse(
    outputOf(typeof words === 'string' ? `${words} --json` : [...words, '--json'], options),
  );
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A command's output, and the most memory that its process held. */
export function measured(words, options = {}) {
  const { status, stdout, stderr } = onebit(words, options, ['--import', REPORT_PEAK]);
  if (status !== 0) throw new Error(`onebit exited with ${status}: ${stderr}`);
  const kibibytes = [...stderr.matchAll(/peak (\d+)/g)].at(-1)[1];
  return { stdout, peakBytes: 1024 * Number(kibibytes) };
}

/** Starts `onebit serve` on a free port. */
export async function serve(command = COMMAND) {
  const child = spawn(process.execPath, [command, 'serve', '--port', '0']);
  const [line] = await once(child.stdout, 'data');
  return { url: String(line).match(/http\S+/)[0], stop: () => child.kill() };
}
