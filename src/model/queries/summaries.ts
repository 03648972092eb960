// One line about each row or column: in an exam, a student's ability or a question's ease.
import { sum } from 'd3-array';
import type { Side } from '../../compute/linalg/factors';
import { asYesNo, type Observations, transposeCells } from '../../compute/observations';
import type { Predictor, Standing } from '../predictor';

export interface Summary extends Standing {
  answers: number;
  yeses: number;
}

export function summariesOf(predictor: Predictor, known: Observations, side: Side): Summary[] {
  const { rowStarts, levels } = asYesNo(side === 'U' ? known : transposeCells(known));
  return predictor.standings(side).map((standing, index) => {
    const own = levels.subarray(rowStarts[index], rowStarts[index + 1]);
    return { ...standing, answers: own.length, yeses: sum(own) };
  });
}
