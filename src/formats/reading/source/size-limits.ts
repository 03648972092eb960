// Refuses a file that is too large, or that would be once unpacked, before memory is spent on it.
import { LIMITS } from '../../../base/limits';
import { formatBytes, pastLimit } from '../../../base/wording';

export function checkFileSize(file: { size: number }): void {
  if (file.size <= LIMITS.fileBytes) return;
  throw pastLimit(
    'This file is larger than',
    formatBytes(LIMITS.fileBytes),
    'Load a part of it, or leave out columns that are not needed.',
  );
}

/** `mostBytes` is the limit for this kind of packing, and `remedy` what to do past it. */
export function checkUnpackedSize(
  { packed, unpacked }: Record<'packed' | 'unpacked', number>,
  mostBytes: number,
  remedy: string,
): void {
  if (unpacked > mostBytes) {
    throw pastLimit('This file unpacks to more than', formatBytes(mostBytes), remedy);
  }
  if (unpacked > Math.max(LIMITS.freelyPackedBytes, LIMITS.packingRatio * packed)) {
    throw pastLimit(
      'This file unpacks to more than',
      `${LIMITS.packingRatio} times its own size`,
      'If it really is a table, unpack it yourself and load that.',
    );
  }
}
