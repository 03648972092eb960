/** At most `most` of the items, evenly spaced and in their order. */
export function evenlySpaced<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.floor((at * items.length) / most)]);
}
