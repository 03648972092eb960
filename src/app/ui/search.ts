/**
 * The places of the ids that contain the text, in any letter case, or whose labels do. An exact
 * match comes first.
 */
export function matchingIds(ids: string[], text: string, labels?: string[]): number[] {
  const wanted = text.trim().toLowerCase();
  const places = [...ids.keys()];
  if (wanted === '') return places;
  const textsAt = (place: number): string[] =>
    [ids[place], labels?.[place] ?? ''].map((one) => one.toLowerCase());
  const isExact = (place: number): number => Number(textsAt(place).includes(wanted));
  return places
    .filter((place) => textsAt(place).some((one) => one.includes(wanted)))
    .sort((a, b) => isExact(b) - isExact(a));
}
