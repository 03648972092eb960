// A typed array inside JSON: its little-endian bytes in base64, and a checksum that reveals damage.
import { strFromU8, strToU8 } from 'fflate';
import { z } from 'zod';
import { checksumOf } from '../../base/checksum';

type TypedArray = Float64Array | Int32Array | Uint8Array;

interface ArrayType<Values extends TypedArray> {
  new (buffer: ArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
}

const AS_LATIN_1 = true;

/** A multiple of three, so that the pieces of base64 join without padding. */
const PIECE_BYTES = 3 * 16_384;

/** JSON a piece at a time, with its typed arrays packed, so that none is ever held as text. */
export function* packedJson(value: unknown): Iterable<string> {
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    yield '{"base64":"';
    for (let first = 0; first < bytes.length; first += PIECE_BYTES) {
      yield btoa(strFromU8(bytes.subarray(first, first + PIECE_BYTES), AS_LATIN_1));
    }
    yield `","checksum":${checksumOf(bytes)}}`;
  } else if (value && typeof value === 'object' && !Array.isArray(value)) {
    const entries = Object.entries(value).filter(([, field]) => field !== undefined);
    yield '{';
    for (const [index, [name, field]] of entries.entries()) {
      yield `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`;
      yield* packedJson(field);
    }
    yield '}';
  } else {
    yield JSON.stringify(value);
  }
}

function fromBase64(base64: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return strToU8(atob(base64), AS_LATIN_1);
  } catch {
    return undefined;
  }
}

const packed = z.object({ base64: z.string(), checksum: z.number() });

/** Reads an array that `packedJson` wrote. */
export function packedArray<Values extends TypedArray>(type: ArrayType<Values>): z.ZodType<Values> {
  return packed.transform(({ base64, checksum }, { issues }) => {
    const bytes = fromBase64(base64);
    if (bytes && checksumOf(bytes) === checksum && bytes.length % type.BYTES_PER_ELEMENT === 0) {
      return new type(bytes.buffer);
    }
    issues.push({ code: 'custom', input: base64 });
    return z.NEVER;
  });
}
