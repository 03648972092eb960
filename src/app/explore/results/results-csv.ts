import type { Run } from '../store';
import { ERRORS, OBJECTIVE } from './measures';
import { standingOf } from './standings';

/** Each run at its last iterate, in full precision. No field holds a user's text. */
export function resultsCsv(runs: Run[]): string {
  const judging = runs.at(0)?.judging ?? 'truth';
  const measures = [...ERRORS[judging], OBJECTIVE];
  // A list of yeses has the columns of any other file, left empty, before its own.
  const columns = judging === 'yeses' ? [...ERRORS.answers, OBJECTIVE, ...ERRORS.yeses] : measures;
  const header = [
    'method',
    'status',
    'rank',
    'alpha',
    'iterations',
    'seconds',
    ...columns.map(({ field }) => field),
  ];
  const lines = runs.map((run) => {
    const { status, rank, point, ms } = standingOf(run, Infinity);
    const values = columns.map((measure) =>
      measures.includes(measure) ? point && measure.of(point) : undefined,
    );
    return [
      run.method,
      status,
      rank,
      run.result?.alpha,
      point?.iteration,
      ms && ms / 1000,
      ...values,
    ];
  });
  return [header, ...lines].map((fields) => `${fields.join(',')}\n`).join('');
}
