/** From 0 to 1, for a decoration that only has to look random. */
export function scatterOf(index: number): number {
  return Math.abs(Math.sin(12.9898 * index) * 43_758.5453) % 1;
}
