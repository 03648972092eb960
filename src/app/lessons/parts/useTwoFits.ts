import type { TwoFits, TwoFitsRequest } from '../../../studies/traces/two-fits';
import { workers } from '../../../workers/pool';
import type { Picture } from '../../charts/Heatmap';
import { type Answer, useAnswer } from '../../ui/useAnswer';

export function useTwoFits(request: TwoFitsRequest): Answer<TwoFits> {
  return useAnswer('traceTwoFits', request, workers);
}

/** Most of the θ of these lessons lie within this. */
const LIMIT = 0.6;

export function thetaPicture(values?: Float32Array): Picture | undefined {
  return values && { values, limit: LIMIT, legend: [`+${LIMIT}`, '0', `−${LIMIT}`] };
}

export function answersPicture(values?: Float32Array): Picture | undefined {
  return values && { values, limit: 1, legend: 'answers' };
}
