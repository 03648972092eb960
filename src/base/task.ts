/** Long work, written as a generator that yields often so that its runner can pause it. */
export type Task<Result> = Generator<undefined, Result, void>;

/** Runs a task to its end without pausing. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** A result that is already at hand, where a task is expected. */
export function* completed<Result>(result: Result): Task<Result> {
  yield;
  return result;
}
