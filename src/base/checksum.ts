/** As a signed integer, or the loops would run in floating point. */
const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** FNV-1a, 32 bits, over lists of integers. It tells things apart, and keeps no secrets. */
export function checksumOf(...lists: ArrayLike<number>[]): number {
  let hash = FNV_OFFSET;
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) {
      hash = Math.imul(hash ^ list[index], FNV_PRIME);
    }
  }
  return hash >>> 0;
}

export function checksumOfText(text: string): number {
  let hash = FNV_OFFSET;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), FNV_PRIME);
  return hash >>> 0;
}
