// The view, and the row, column or cell that is open, as in #/data/use?view=map&row=12. They go by
// their places, from 1, so that no id stays in the browser's history.
import { LIMITS } from '../../../base/limits';
import { type Side, SIDES } from '../../../compute/linalg/factors';
import { type Axes, axisOf, SIDE_NOUNS } from '../../../data/dataset';
import { navigate, useRoute } from '../../shell/route';

/** A row, a column, or with both, a cell. */
export type Opened = Partial<Record<Side, number>>;

function useParameter(name: string): string | null {
  return useRoute(({ query }) => new URLSearchParams(query).get(name));
}

function change(changes: Record<string, string | undefined>): void {
  const parameters = new URLSearchParams(useRoute.getState().query);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) parameters.delete(name);
    else parameters.set(name, value);
  }
  navigate({ page: 'use', query: parameters.toString() });
}

export function useAskedView(): string | null {
  return useParameter('view');
}

export function showView(view: string): void {
  change({ view });
}

/** Without one, there are as many groups as are real. */
export function useGroupCount(): number | undefined {
  const count = Number(useParameter('groups'));
  return Number.isInteger(count) && count >= 2 && count <= LIMITS.groups ? count : undefined;
}

export function formGroups(count?: number): void {
  change({ groups: count?.toString() });
}

export function useOpened(axes: Axes): Opened {
  const texts = { U: useParameter(SIDE_NOUNS.U), V: useParameter(SIDE_NOUNS.V) };
  const [U, V] = SIDES.map((side) => {
    const place = Number(texts[side]) - 1;
    return place in axisOf(axes, side).ids ? place : undefined;
  });
  return { U, V };
}

export function isAnyOpen({ U, V }: Opened): boolean {
  return (U ?? V) !== undefined;
}

export function openPanel({ U, V }: Opened): void {
  const [row, column] = [U, V].map((place) => (place === undefined ? place : String(place + 1)));
  change({ row, column });
}

export function closePanel(): void {
  openPanel({});
}
