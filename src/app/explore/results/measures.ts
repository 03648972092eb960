import type { RacePoint } from '../../../workers/jobs/race';
import { type Judging, useExplore } from '../store';

/** Something that is measured at every iterate. Lower is better. */
export interface Measure {
  name: string;
  /** Its name in the downloaded table. */
  field: string;
  hint: string;
  isLogarithmic: boolean;
  of(point: RacePoint): number;
}

const AGAINST_TRUTH: Measure[] = [
  {
    name: 'Relative error',
    field: 'relative_error',
    hint: 'The squared distance from the hidden matrix, over that matrix’s own squared size. Guessing zero scores 1.',
    isLogarithmic: true,
    of: ({ errors }) => errors[0],
  },
  {
    name: 'Hellinger distance',
    field: 'hellinger',
    hint: 'How far the estimated chances of a yes are from the true ones, averaged over all cells.',
    isLogarithmic: true,
    of: ({ errors }) => errors[1],
  },
];

const AGAINST_HELD_OUT: Measure[] = [
  {
    name: 'Held-out log-loss',
    field: 'log_loss',
    hint: 'The mean surprise at the held-out answers. A coin scores 0.693.',
    isLogarithmic: false,
    of: ({ errors }) => errors[0],
  },
  {
    name: 'Held-out error rate',
    field: 'error_rate',
    hint: 'The share of held-out answers that are predicted wrongly.',
    isLogarithmic: false,
    of: ({ errors }) => errors[1],
  },
];

const AGAINST_HELD_YESES: Measure[] = [
  {
    name: 'Share missed at 10',
    field: 'missed_at_10',
    hint: 'The share of a row’s held-out yeses that are not among its ten best gaps: one less the recall at 10.',
    isLogarithmic: false,
    of: ({ errors }) => errors[0],
  },
  {
    name: 'Share misranked',
    field: 'misranked',
    hint: 'The chance that a held-out yes is ranked below another gap of its row: one less the AUC. A coin scores 0.5.',
    isLogarithmic: false,
    of: ({ errors }) => errors[1],
  },
];

/** The two errors that a race is judged by, the main one first. */
export const ERRORS: Record<Judging, Measure[]> = {
  truth: AGAINST_TRUTH,
  answers: AGAINST_HELD_OUT,
  yeses: AGAINST_HELD_YESES,
};

export const OBJECTIVE: Measure = {
  name: 'Objective',
  field: 'objective',
  hint: 'The loss on the answers that were seen, plus any ridge. Lower is a closer fit, not always a truer one: TraceNorm’s is from before it is cut to rank r.',
  isLogarithmic: false,
  of: ({ objective }) => objective,
};

export function useErrorMeasures(): Measure[] {
  return useExplore(({ runs }) => ERRORS[runs.at(0)?.judging ?? 'truth']);
}
