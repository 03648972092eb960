// The one piece of work that Your data has in hand: a fit, or the opening of a model.
import { failureOf } from '../ui/failure';
import { useData } from './store';

let current: AbortController | undefined;

export function cancelActivity(): void {
  current?.abort();
  useData.setState({ activity: undefined });
}

/** Runs one piece of work at a time, and shows its failure if it has one. */
export async function exclusively(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  cancelActivity();
  current = new AbortController();
  const { signal } = current;
  useData.setState({ failure: undefined });
  try {
    await work(signal);
    if (!signal.aborted) useData.setState({ activity: undefined });
  } catch (error) {
    if (!signal.aborted) useData.setState({ activity: undefined, failure: failureOf(error) });
  }
}
