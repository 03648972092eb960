import CRC32 from 'crc-32';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { LIMITS } from '../../../base/limits';
import { damagedPacking } from './damaged-packing';
import { checkUnpackedSize } from './size-limits';
import { bytesOf } from './unpack';

/** Folders, and the hidden files that macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(\.[^/]|__MACOSX\/)/;

const END_MARK = 0x06054b50;
const ZIP64_LOCATOR_MARK = 0x07064b50;

export interface Archive {
  /** The largest first, because the others tend to be notes and look-up tables. */
  names: string[];
  /** In bytes, of all its files together. */
  size: { packed: number; unpacked: number };
  extract(name: string): Uint8Array<ArrayBuffer>;
}

interface Member extends UnzipFileInfo {
  checksum: number;
}

/**
 * The CRC-32 of each member, in the order of the directory. fflate neither checks nor tells them.
 * The offsets are those of PKWARE's APPNOTE, sections 4.3.12 to 4.3.16.
 */
function* checksumsIn(bytes: Uint8Array): Generator<number, never> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== END_MARK) end--;
  const isZip64 = word(end - 20) === ZIP64_LOCATOR_MARK;
  let entry = isZip64 ? long(long(end - 12) + 48) : word(end + 16);
  for (;;) {
    yield view.getInt32(entry + 16, true);
    entry += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32);
  }
}

export async function openArchive(file: Blob): Promise<Archive> {
  const bytes = await bytesOf(file);
  const unzip = (filter: (member: UnzipFileInfo) => boolean): Uint8Array<ArrayBuffer>[] => {
    try {
      return Object.values(unzipSync(bytes, { filter }));
    } catch (cause) {
      throw damagedPacking('zip', cause);
    }
  };
  const checksums = checksumsIn(bytes);
  const byName = new Map<string, Member>();
  // The filter sees every member, so refusing them all lists the archive without inflating it.
  unzip((member) => {
    const checksum = checksums.next().value;
    if (!CLUTTER.test(member.name)) byName.set(member.name, { ...member, checksum });
    return false;
  });
  const members = [...byName.values()].sort((a, b) => b.originalSize - a.originalSize);
  const unpacked = members.reduce((sum, { originalSize }) => sum + originalSize, 0);
  return {
    names: members.map(({ name }) => name),
    size: { packed: file.size, unpacked },
    extract(wanted) {
      const member = byName.get(wanted);
      const size = { packed: file.size, unpacked: member?.originalSize ?? 0 };
      checkUnpackedSize(
        size,
        LIMITS.unzippedBytes,
        'Unzip it yourself, and load the table inside.',
      );
      // Of several files with one name, the last replaces the others.
      const [content] = unzip(
        ({ name, originalSize }) => name === wanted && originalSize === size.unpacked,
      );
      if (CRC32.buf(content) !== member?.checksum) throw damagedPacking('zip');
      return content;
    },
  };
}
