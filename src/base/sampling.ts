/** At most `most` of the items, evenly spaced and in their order. */
export function evenlySpaced<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const count = Math.min(most, items.length);
  const chosen = [];
  for (let at = 0; at < count; at++) chosen.push(items[Math.floor((at * items.length) / count)]);
  return chosen;
}
