import { useEffect } from 'react';
import { navigate, useRoute } from '../shell/route';
import { restore } from './actions';
import { askedStep } from './steps';
import { type DataState, goTo, type Result, useData } from './store';

function correctAddress(): void {
  const [{ tab, page }, { step }] = [useRoute.getState(), useData.getState()];
  if (tab === 'data' && page !== step) navigate({ page: step }, { replaces: true });
}

function hasSameIds(first: Result, second?: Result): boolean {
  if (first.model.key === second?.model.key) return true;
  const idsOf = (result?: Result): string =>
    JSON.stringify([result?.name, result?.overview.rows.ids, result?.overview.columns.ids]);
  return idsOf(first) === idsOf(second);
}

function followData({ step, result }: DataState, before: DataState): void {
  const { tab, page } = useRoute.getState();
  if (tab !== 'data') return;
  if (step !== before.step && step !== page) {
    navigate({ page: step }, { replaces: !askedStep() });
  } else if (before.result && !hasSameIds(before.result, result)) {
    // A view or a row of one table means nothing in another.
    navigate({ page: step }, { replaces: true });
  }
}

/** Brings back the last visit's work, and keeps the step and the address together. */
export function useStepAddress(): void {
  const arrival = useRoute((route) => route.arrival);
  useEffect(() => useData.subscribe(followData), []);
  useEffect(() => {
    const asked = askedStep();
    if (asked) goTo(asked);
    void restore().then(correctAddress);
  }, [arrival]);
}
