// The platform's inflater is the fast one, but only a file of one member is safe with it: browsers
// refuse whatever follows the first, and Node stops without a word at padding between two.
import CRC32 from 'crc-32';

type Bytes = Uint8Array<ArrayBuffer>;

/** A member ends with the CRC-32 and the size of its data. */
export const TRAILER_BYTES = 8;

/** Stops at the first fault, without saying so. */
async function* inflateNatively(chunks: AsyncIterator<Bytes>): AsyncGenerator<Bytes> {
  let isAbandoned = false;
  const stored = new ReadableStream<Bytes>({
    async pull(controller) {
      if (isAbandoned) return;
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = stored.pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (;;) {
      const next = await reader.read().catch(() => undefined);
      if (!next?.value) return;
      yield next.value;
    }
  } finally {
    // Node's inflater reads ahead without limit, even when only the first lines were wanted.
    isAbandoned = true;
  }
}

/** `readStored` gives the file from its start, and `trailer` is its last bytes. */
export async function* gunzip(
  readStored: () => AsyncGenerator<Bytes>,
  trailer: Bytes,
): AsyncGenerator<Bytes> {
  let given = 0;
  let checksum = 0;
  for await (const chunk of inflateNatively(readStored())) {
    given += chunk.length;
    checksum = CRC32.buf(chunk, checksum);
    yield chunk;
  }
  const view = new DataView(trailer.buffer);
  const isWhole =
    given > 0 && view.getInt32(0, true) === checksum && view.getUint32(4, true) === given % 2 ** 32;
  if (isWhole) return;

  // The slower inflater carries on from there, or finds the damage.
  const { inflateMembers } = await import('./gzip-members');
  for await (const chunk of inflateMembers(readStored())) {
    if (given < chunk.length) yield chunk.subarray(Math.max(0, given));
    given -= chunk.length;
  }
}
