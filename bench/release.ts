// This build's command beside an earlier commit's, which is built from the git history.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../test/support/command';
import { realDataPath } from '../test/support/real-data';
import { rounded, Timed, timeInterleaved } from './timing';

const COMMIT = process.env.ONEBIT_RELEASE ?? '8f6d4c7';

/** The path of its command, built with the packages that it was released with. */
export function buildRelease(): string {
  const folder = join(tmpdir(), `onebit-${COMMIT}`);
  const command = join(folder, 'dist/cli/onebit.js');
  if (existsSync(command)) return command;

  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', COMMIT], { maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  execFileSync('npm', ['ci', '--ignore-scripts'], { cwd: folder });
  const run = (...words: string[]): unknown =>
    execFileSync(process.execPath, words, { cwd: folder });
  run('scripts/build-kernels.js');
  run('node_modules/vite/bin/vite.js', 'build');
  run('node_modules/vite/bin/vite.js', 'build', '--config', 'vite.cli.config.ts');
  return command;
}

export async function benchRelease(): Promise<void> {
  const release = buildRelease();
  const rows = [];
  for (const flags of [[], ['--ordinal']]) {
    const table = realDataPath('data/movielens-1m/ratings.csv.gz');
    const fitWith = (command: string) => () => {
      const words = [command, 'fit', table, ...flags, '--threads', '1', '--json'];
      const output = execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' });
      return new Timed(1000 * JSON.parse(output).seconds);
    };
    const { now, earlier } = await timeInterleaved(
      { now: fitWith(COMMAND), earlier: fitWith(release) },
      { rounds: flags.length > 0 ? 1 : 5, warmsUp: false },
    );
    rows.push({
      flags: flags.join(' '),
      seconds: rounded(now / 1000),
      [`${COMMIT} takes`]: rounded(earlier / now),
    });
  }
  console.log('The default fit of MovieLens 1M, on one thread');
  console.table(rows);
}
