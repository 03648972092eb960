// The command line's side of the threads that make an experiment's runs.
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { InputError } from '../base/errors';
import type { RunRecord } from '../studies/results';
import type { RunRequest } from '../studies/runner';
import type { ExperimentThreadApi } from './experiment.thread';

/** vite.cli.config.ts builds it beside the command. */
const THREAD_FILE = 'experiment-thread.js';

class Thread {
  readonly worker = new Worker(new URL(THREAD_FILE, import.meta.url));
  private readonly remote = wrap<ExperimentThreadApi>(nodeEndpoint(this.worker));
  /** Ends the call in progress. Comlink would wait for a dead thread for ever. */
  private onDeath?: (reason: unknown) => void;

  constructor() {
    this.worker.on('error', (error) => this.onDeath?.(error));
  }

  async makeRun(request: RunRequest): Promise<RunRecord> {
    try {
      return await new Promise((resolve, reject) => {
        this.onDeath = reject;
        this.remote.makeRun(request).then(resolve, reject);
      });
    } catch (error) {
      // An error crosses between threads with its name, and without its class.
      const isBadInput = error instanceof Error && error.name === 'InputError';
      throw isBadInput ? new InputError(error.message) : error;
    }
  }
}

/** A thread for each of the runner's lanes, started when the lane first has work. */
export class ExperimentThreads {
  private readonly threads: Thread[] = [];

  makeRun(request: RunRequest, lane: number): Promise<RunRecord> {
    return (this.threads[lane] ??= new Thread()).makeRun(request);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }
}
