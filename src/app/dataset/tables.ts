// Each part of the app has its own place for a table, so that choosing one replaces no other's.
import { useStore } from 'zustand';
import { type Dataset, type SlotState, TableSlot } from './table-slot';

export const yourTable = new TableSlot('dataset');
export const exploreTable = new TableSlot('explore/table');
export const sweepTable = new TableSlot('sweep/table');
export const movieLensTable = new TableSlot('movielens');

export function useSlot(slot: TableSlot): SlotState {
  return useStore(slot.store);
}

function ownOrLent(own: SlotState, yours: SlotState): Dataset | undefined {
  return own.dataset ?? (own.isRestored ? yours.dataset : undefined);
}

/** Explore and the sweep borrow the table of Your data until they are given one of their own. */
export function tableOrYours(slot: TableSlot): Dataset | undefined {
  return ownOrLent(slot.store.getState(), yourTable.store.getState());
}

export function useTableOrYours(slot: TableSlot): Dataset | undefined {
  return ownOrLent(useSlot(slot), useSlot(yourTable));
}

export async function restoreTableOrYours(slot: TableSlot): Promise<void> {
  await slot.restore();
  if (!slot.store.getState().dataset) await yourTable.restore();
}

/** Gives a slot's own table to Your data, where its reading can be changed, and borrows it back. */
export async function handOver(slot: TableSlot): Promise<void> {
  const { dataset } = slot.store.getState();
  if (dataset && (await yourTable.read(dataset))) await slot.clear();
}
