// Which steps can be opened, and the one that the address asks for.
import { yourTable } from '../dataset/tables';
import { useRoute } from '../shell/route';
import { type Step, useData } from './store';

export const STEPS: { id: Step; name: string }[] = [
  { id: 'load', name: 'Load' },
  { id: 'check', name: 'Check' },
  { id: 'fit', name: 'Fit' },
  { id: 'use', name: 'Use' },
];

export function reachableSteps(hasTable: boolean, hasResult: boolean): Record<Step, boolean> {
  return { load: true, check: hasTable, fit: hasTable, use: hasResult };
}

export function askedStep(): Step | undefined {
  const { dataset } = yourTable.store.getState();
  const reachable = reachableSteps(!!dataset, !!useData.getState().result);
  return STEPS.find(({ id }) => id === useRoute.getState().page && reachable[id])?.id;
}
