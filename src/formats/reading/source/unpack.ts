import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import type { OnProgress } from '../types';
import { checkUnpackedSize } from './size-limits';

const CHUNK_BYTES = 1 << 15;
const GZIP_SIGNATURE = [0x1f, 0x8b];
const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];

/** Folders, and the hidden files that macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(\.[^/]|__MACOSX\/)/;

async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await file.arrayBuffer());
}

async function startsWith(file: Blob, signature: number[]): Promise<boolean> {
  const start = await bytesOf(file.slice(0, signature.length));
  return signature.every((byte, index) => start[index] === byte);
}

function damaged(format: string, cause: unknown): InputError {
  return new InputError(
    `This ${format} file is damaged, cut short or locked. ` +
      'Fetch it again, or unpack it yourself and load the table inside.',
    { cause },
  );
}

/** The file's bytes a chunk at a time, inflated if it is gzipped. */
export async function* readChunks(file: Blob, onProgress?: OnProgress): AsyncGenerator<Uint8Array> {
  const isGzipped = await startsWith(file, GZIP_SIGNATURE);
  let bytesRead = 0;
  let unpacked = 0;
  let isAbandoned = false;
  // Slices, because a blob that is held in memory may stream as one huge chunk.
  const stored = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      if (isAbandoned) return;
      const chunk = await bytesOf(file.slice(bytesRead, bytesRead + CHUNK_BYTES));
      bytesRead += chunk.length;
      if (chunk.length > 0) controller.enqueue(chunk);
      else controller.close();
    },
  });
  const bytes = isGzipped ? stored.pipeThrough(new DecompressionStream('gzip')) : stored;
  const reader = bytes.getReader();
  try {
    for (;;) {
      const { done, value } = await reader.read().catch((cause: unknown) => {
        throw isGzipped ? damaged('gzip', cause) : cause;
      });
      if (done) return;
      unpacked += value.length;
      checkUnpackedSize({ packed: file.size, unpacked }, LIMITS.fileBytes, 'Load a part of it.');
      yield value;
      onProgress?.(bytesRead / file.size);
    }
  } finally {
    // Node's inflater reads ahead without limit, even when only the first lines were wanted.
    isAbandoned = true;
  }
}

export interface Archive {
  /** The largest first, because the others tend to be notes and look-up tables. */
  names: string[];
  /** Of all its files together. */
  unpackedBytes: number;
  extract(name: string): Blob;
}

/** The files inside a zip archive, or nothing if this is no archive. */
export async function openArchive(file: Blob): Promise<Archive | undefined> {
  if (!(await startsWith(file, ZIP_SIGNATURE))) return undefined;
  const bytes = await bytesOf(file);
  const unzip = (filter: (member: UnzipFileInfo) => boolean): Uint8Array<ArrayBuffer>[] => {
    try {
      return Object.values(unzipSync(bytes, { filter }));
    } catch (cause) {
      throw damaged('zip', cause);
    }
  };
  const members: UnzipFileInfo[] = [];
  // The filter sees every member, so refusing them all lists the archive without inflating it.
  unzip((member) => {
    if (!CLUTTER.test(member.name)) members.push(member);
    return false;
  });
  return {
    names: members.sort((a, b) => b.originalSize - a.originalSize).map(({ name }) => name),
    unpackedBytes: members.reduce((sum, { originalSize }) => sum + originalSize, 0),
    extract(wanted) {
      const isWanted = ({ name }: UnzipFileInfo): boolean => name === wanted;
      const unpacked = members.find(isWanted)?.originalSize ?? 0;
      const remedy = 'Unzip it yourself, and load the table inside.';
      checkUnpackedSize({ packed: file.size, unpacked }, LIMITS.unzippedBytes, remedy);
      return new Blob(unzip(isWanted));
    },
  };
}
