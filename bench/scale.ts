// The whole command on large files: its time and its peak memory.
import { rmSync } from 'node:fs';
import { measured, scratchFolder } from '../test/support/command';
import { writeLargeTable } from './large-table';
import { median, rounded } from './timing';

function fit(path: string, flags: string): { row: object; seconds: number } {
  const startedAt = performance.now();
  const { stdout, peakBytes } = measured(['fit', path, ...flags.split(' '), '--json']);
  const { seconds, iterations, rank, test } = JSON.parse(stdout);
  const row = {
    flags,
    rank,
    iterations,
    'fit, s': rounded(seconds),
    'command, s': rounded((performance.now() - startedAt) / 1000),
    'peak GB': rounded(peakBytes / 1e9),
    ...(test && { accuracy: rounded(test.accuracy) }),
  };
  return { row, seconds };
}

export function benchScale(): void {
  const folder = scratchFolder();
  const [small, large] = [
    writeLargeTable(folder, 'million'),
    writeLargeTable(folder, 'tenMillion'),
  ];
  const rows = ['--threads 1', '--method mmgn-fast --rank 10 --ridge 3 --threads 1'].map(
    (flags) => {
      const pairs = [1, 2, 3].map(() => [fit(small, flags), fit(large, flags)]);
      const ratio = median(pairs.map(([one, ten]) => ten.seconds / one.seconds));
      return { ...pairs[0][1].row, 'fit, over 1 million’s': rounded(ratio) };
    },
  );
  console.log('10 million cells');
  console.table([...rows, fit(large, '--holdout 0.05').row]);
  rmSync(folder, { recursive: true });
}
