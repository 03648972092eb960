// Times to the same objective, which is the only fair way to race methods that stop differently.
import type { Observations } from '../src/compute/observations';
import { fitted } from '../test/support/problems';
import type { Peer } from './peers';
import { Timed } from './timing';

/** The solver's time, start included, until its objective is at most `goal`. */
export function timeToGoal(observations: Observations, settings: object, goal: number): Timed {
  const signal = { aborted: false };
  const onIterate = ({ objective }) => (signal.aborted = objective <= goal);
  const unending = { ...settings, tolerance: 0, maxIterations: 1000 };
  const run = fitted(observations, unending, { signal, onIterate });
  if (run.objective > goal) throw new Error(`${JSON.stringify(settings)} never reached ${goal}.`);
  return new Timed(run.elapsedMs);
}

export async function scipyToGoal(scipy: Peer, settings, goal: number): Promise<Timed> {
  const { link = 'logistic', sigma = 1, rank, ridge = 0 } = settings;
  const [seconds, reached] = await scipy.ask(link, sigma, rank, ridge, goal);
  if (reached > goal) throw new Error(`SciPy stopped at ${reached}, short of ${goal}.`);
  return new Timed(1000 * seconds);
}
