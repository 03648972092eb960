/** Unique across visits and tabs too. */
export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
