import { useEffect, useState } from 'react';
import { failureOf } from './failure';

interface Attempt {
  attempt(work: (signal: AbortSignal) => Promise<unknown>): void;
  /** Present while the work runs. Leaving the view cancels it too. */
  cancel?(): void;
  failure?: string;
}

/** For work that a button starts, whose failure is shown beside it. */
export function useAttempt(): Attempt {
  const [{ job, failure }, setState] = useState<{ job?: AbortController; failure?: string }>({});
  useEffect(() => () => job?.abort(), [job]);
  function attempt(work: (signal: AbortSignal) => Promise<unknown>): void {
    const next = new AbortController();
    setState({ job: next });
    void work(next.signal)
      .then(() => undefined, failureOf)
      .then((failure) => setState((now) => (now.job === next ? { failure } : now)));
  }
  return { attempt, cancel: job && (() => job.abort()), failure };
}
