// A file's bytes, inflated if it is gzipped.
import { LIMITS } from '../../../base/limits';
import type { OnProgress } from '../types';
import { checkUnpackedSize } from './size-limits';

type Bytes = Uint8Array<ArrayBuffer>;

const CHUNK_BYTES = 1 << 15;

/** Enough for any format's signature. */
const SIGNATURE_BYTES = 512;

export async function bytesOf(file: Blob): Promise<Bytes> {
  return new Uint8Array(await file.arrayBuffer());
}

async function isGzipped(file: Blob): Promise<boolean> {
  const [first, second] = await bytesOf(file.slice(0, 2));
  return first === 0x1f && second === 0x8b;
}

export async function* readChunks(file: Blob, onProgress?: OnProgress): AsyncGenerator<Bytes> {
  let bytesRead = 0;
  // Slices, because a blob that is held in memory may stream as one huge chunk.
  async function* readStored(): AsyncGenerator<Bytes> {
    for (let start = 0; start < file.size; start += CHUNK_BYTES) {
      const chunk = await bytesOf(file.slice(start, start + CHUNK_BYTES));
      bytesRead = Math.max(bytesRead, start + chunk.length);
      yield chunk;
    }
  }
  let chunks = readStored();
  if (await isGzipped(file)) {
    const { gunzip, TRAILER_BYTES } = await import('./gunzip');
    chunks = gunzip(readStored, await bytesOf(file.slice(-TRAILER_BYTES)));
  }
  let unpacked = 0;
  for await (const chunk of chunks) {
    unpacked += chunk.length;
    checkUnpackedSize({ packed: file.size, unpacked }, LIMITS.fileBytes, 'Load a part of it.');
    yield chunk;
    onProgress?.(bytesRead / file.size);
  }
}

/** The start of the file, with a character for each byte. */
export async function firstBytes(file: Blob): Promise<string> {
  let start = '';
  for await (const chunk of readChunks(file)) {
    start += String.fromCharCode(...chunk.subarray(0, SIGNATURE_BYTES));
    if (start.length >= SIGNATURE_BYTES) break;
  }
  return start;
}

/** For a format that is read from its end, and so cannot be inflated as it is read. */
export async function unpackWhole(file: Blob): Promise<Blob> {
  if (!(await isGzipped(file))) return file;
  const chunks: Bytes[] = [];
  const size = { packed: file.size, unpacked: 0 };
  for await (const chunk of readChunks(file)) {
    size.unpacked += chunk.length;
    checkUnpackedSize(size, LIMITS.unzippedBytes, 'Unpack it yourself, and load that.');
    chunks.push(chunk);
  }
  return new Blob(chunks);
}
