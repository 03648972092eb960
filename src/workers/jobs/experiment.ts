import { type JobContext, runTask } from '../../compute/job';
import type { RunRecord } from '../../studies/results';
import { makeRun, type RunRequest } from '../../studies/runner';

/** One method on one replicate, on one thread, so that its time compares with the others'. */
export function experimentRun(request: RunRequest, { signal }: JobContext): Promise<RunRecord> {
  return runTask(makeRun(request), signal);
}
