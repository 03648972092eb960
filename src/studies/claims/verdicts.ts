import { groupKeyOf } from '../plan';
import { PUBLISHED } from '../published';
import { type Results, sortedRuns, wantedSlots } from '../results';
import { type Claim, CLAIMS } from './claims';

export interface Finding extends Omit<Claim, 'check'> {
  outcome: 'holds' | 'differs' | 'untested';
  evidence: string;
}

export const ABOUT_TIMES =
  'Expect the claims about time to differ. The paper timed separate programs, and here every ' +
  'method runs on the same kernels as MMGN.';

/** Whether the published figures are for this very problem. */
export function isThePapersProblem({ design: { quick, data } }: Results): boolean {
  return !quick && (!data || data.observed === PUBLISHED.movieLens.ratings);
}

export function verdictsOf(results: Results): Finding[] {
  const runs = sortedRuns(results);
  // Half a curve would seem to contradict a claim about the whole of it.
  const begun = new Set(runs.map(groupKeyOf));
  const isReady = wantedSlots(results).every((slot) => begun.has(groupKeyOf(slot)));

  return CLAIMS[results.design.experiment].map(({ check, ...claim }) => {
    const untested = (evidence: string): Finding => ({ ...claim, outcome: 'untested', evidence });
    if (claim.topic === 'figure' && !isThePapersProblem(results)) {
      return untested(
        `This needs the paper’s ${results.design.quick ? 'size' : 'data, MovieLens 1M'}.`,
      );
    }
    if (!isReady) return untested('This needs a run of every method at every value.');
    const finding = check(runs, results.design);
    if (!finding) return untested('The methods or values that this is about were not run.');
    return { ...claim, outcome: finding.holds ? 'holds' : 'differs', evidence: finding.evidence };
  });
}
