// Writing the files named on the command line.
import { createWriteStream, rmSync, type Stats } from 'node:fs';
import { chmod, chown, rename } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { explaining, STANDARD_STREAM } from './files';
import { type Destination, destinationOf, isReplaced } from './paths';
import { type ShowShare, withProgress } from './progress';
import { standardOutput, writerOn } from './terminal';

type Pieces = Iterable<string> | AsyncIterable<string>;

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A new file gets the umask and its writer's group, whatever the old one had. */
async function copyPermissions({ uid, gid, mode }: Stats, path: string): Promise<void> {
  // Only root may give a file away, and some disks have no permissions at all.
  await chown(path, process.getuid?.() === 0 ? uid : -1, gid).catch(() => undefined);
  await chmod(path, mode).catch(() => undefined);
}

/** The file is written beside its place and then renamed, so a failure leaves the old one whole. */
async function replace({ path, existing }: Destination, source: Readable): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  const onInterrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTS) process.once(signal, onInterrupt);
  try {
    await pipeline(source, createWriteStream(partial, { mode: existing?.mode }));
    if (existing) await copyPermissions(existing, partial);
    await rename(partial, path);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, onInterrupt);
    discard();
  }
}

export function writeOutput(path: string, pieces: Pieces): Promise<void> {
  const source = Readable.from(pieces, { highWaterMark: 1 });
  return explaining(`write ${path}`, async () => {
    if (path === STANDARD_STREAM) return pipeline(source, standardOutput, { end: false });
    const destination = await destinationOf(path);
    if (isReplaced(destination)) return replace(destination, source);
    const { descriptor } = destination;
    return pipeline(
      source,
      descriptor === undefined ? createWriteStream(path) : writerOn(descriptor),
    );
  });
}

/** The same, for an output of about `bytes`. On a terminal, the output is its own progress. */
export function writeWithProgress(path: string, pieces: Pieces, bytes: number): Promise<void> {
  if (path === STANDARD_STREAM && process.stdout.isTTY) return writeOutput(path, pieces);
  async function* counting(show: ShowShare): AsyncIterable<string> {
    let written = 0;
    for await (const piece of pieces) {
      show(Math.min(1, (written += piece.length) / bytes));
      yield piece;
    }
  }
  return withProgress('Writing', (show) => writeOutput(path, counting(show)));
}
