import { useVirtualizer } from '@tanstack/react-virtual';
import { useState } from 'react';

/** The part of a long list that is in view, and the empty room to leave before and after it. */
export interface Window<Item> {
  items: Item[];
  before: number;
  after: number;
  /** The part that is not scrolled away, in shares of the whole. */
  seen: { from: number; share: number };
  /** The element that scrolls, and the ref that names it. */
  scroller: HTMLElement | null;
  attach(scroller: HTMLElement | null): void;
}

/** The height of a table's row in table.module.css. */
const ROW_REMS = 2.125;

/** `rems` is the size of each. `across` makes it the columns of a table whose rows are in another window. */
export function useWindow<Item>(
  all: Item[],
  { across, rems = ROW_REMS }: { across?: Window<unknown>; rems?: number } = {},
): Window<Item> {
  const [own, attach] = useState<HTMLElement | null>(null);
  const scroller = across?.scroller ?? own;
  const size = rems * parseFloat(getComputedStyle(document.documentElement).fontSize);
  // eslint-disable-next-line react-hooks/incompatible-library -- only plain values leave this hook
  const virtualizer = useVirtualizer({
    count: all.length,
    getScrollElement: () => scroller,
    estimateSize: () => size,
    horizontal: !!across,
    overscan: 4,
  });
  const shown = virtualizer.getVirtualItems();
  const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {};
  const seen = { from: startIndex / all.length, share: (endIndex + 1 - startIndex) / all.length };

  const first = shown.at(0)?.index ?? 0;
  const items = all.slice(first, first + shown.length);
  const after = (all.length - first - items.length) * size;
  return { items, before: first * size, after, seen, scroller, attach };
}
