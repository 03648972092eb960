/** In lower case, and without accents. */
function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/**
 * The places of the ids that contain the text, or whose labels do, with an exact match first. If
 * none does, those that have all its words in any order.
 */
export function matchingIds(ids: string[], text: string, labels?: string[]): number[] {
  const wanted = folded(text.trim());
  const places = [...ids.keys()];
  if (wanted === '') return places;
  const texts = ids.map((id, place) => [id, labels?.[place] ?? ''].map(folded));
  const having = (parts: string[]): number[] =>
    places.filter((place) => texts[place].some((one) => parts.every((part) => one.includes(part))));
  const isExact = (place: number): number => Number(texts[place].includes(wanted));
  const whole = having([wanted]).sort((a, b) => isExact(b) - isExact(a));
  return whole.length > 0 ? whole : having(wanted.split(/\s+/));
}
