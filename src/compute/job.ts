import type { Runtime } from './wasm/runtime';
import type { Task } from '../base/task';

export interface JobContext<Report = never> {
  signal: AbortSignal;
  /** Tells the page how the job is going. Reports are sent in batches, in order. */
  report(report: Report): void;
  /** Threads on the cores that other jobs leave free, where the page may have them. */
  threads?(): Promise<Runtime | undefined>;
}

/** A worker hears of a cancel, and sends its reports, only when it pauses. */
const WORK_BETWEEN_PAUSES_MS = 25;

/** Lets waiting messages in. Promises and `scheduler.yield` resume too early for that. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/**
 * Steps through long work, pausing often. It throws once `signal` is aborted; leave that out for a
 * task that watches the signal itself.
 */
export async function runTask<Result>(task: Task<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    const pauseAt = performance.now() + WORK_BETWEEN_PAUSES_MS;
    while (performance.now() < pauseAt) {
      const step = task.next();
      if (step.done) return step.value;
    }
    await pause();
    signal?.throwIfAborted();
  }
}

/** The same for work that comes in pieces: call this between them. */
export async function checkIn(signal: AbortSignal): Promise<void> {
  await pause();
  signal.throwIfAborted();
}

/** Remembers the last result of `compute`, so that a worker need not repeat it for the next job. */
export function lastResultCache<Result>(): (
  key: string,
  compute: () => Promise<Result>,
) => Promise<Result> {
  let last: { key: string; result: Result } | undefined;
  return async (key, compute) => {
    if (last?.key !== key) {
      last = undefined;
      last = { key, result: await compute() };
    }
    return last.result;
  };
}
