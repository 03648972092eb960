// Each method's time to the objective at which MMGN stops, and the whole of MMGN-fast's fit.
import { fitted, readCase, REFERENCE_CASES } from '../test/support/problems';
import { scipyToGoal, timeToGoal } from './goal';
import { startPeer } from './peers';
import { plainGradient } from './plain';
import { rounded, Timed, timeInterleaved } from './timing';

async function compare(name: string): Promise<object> {
  const { observations, truth, noise, rank } = readCase(name);
  const settings = (method: string) => ({ method, rank, ...noise });
  const goal = fitted(observations, settings('mmgn')).objective;
  const scipy = startPeer('SciPy', { training: observations });

  const times = await timeInterleaved(
    {
      fast: () => timeToGoal(observations, settings('mmgn-fast'), goal),
      whole: () => new Timed(fitted(observations, settings('mmgn-fast')).totalMs),
      mmgn: () => timeToGoal(observations, settings('mmgn'), goal),
      lbfgs: () => timeToGoal(observations, settings('lbfgs'), goal),
      gradient: () => plainGradient(observations, truth, noise),
      ...(scipy && { scipy: () => scipyToGoal(scipy, settings(''), goal) }),
    },
    { rounds: 15 },
  );
  scipy?.close();
  return {
    case: name,
    'mmgn-fast ms': rounded(times.fast),
    'mmgn / fast': rounded(times.mmgn / times.fast),
    'lbfgs / fast': rounded(times.lbfgs / times.fast),
    ...(scipy && { 'SciPy / fast': rounded(times.scipy / times.fast) }),
    'whole fit, ms': rounded(times.whole),
    'in plain gradients': rounded(times.whole / times.gradient),
  };
}

export async function benchReferenceCases(): Promise<void> {
  const rows = [];
  for (const name of REFERENCE_CASES) rows.push(await compare(name));
  console.table(rows);
}
