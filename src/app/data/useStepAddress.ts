import { useEffect } from 'react';
import { navigate, useRoute } from '../shell/route';
import { restore } from './actions';
import { askedStep } from './steps';
import { type DataState, goTo, useData } from './store';

function correctAddress(): void {
  const [{ tab, page }, { step }] = [useRoute.getState(), useData.getState()];
  if (tab === 'data' && page !== step) navigate({ page: step }, { replaces: true });
}

function followData({ step, result }: DataState, before: DataState): void {
  const { tab, page } = useRoute.getState();
  if (tab !== 'data') return;
  if (step !== before.step && step !== page) {
    navigate({ page: step }, { replaces: !askedStep() });
  } else if (before.result && before.result.model.key !== result?.model.key) {
    // A view or a row of one result means nothing in another.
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
