import { useState } from 'react';
import type { Results } from '../../../studies/results';
import { useEvery } from '../../ui/useEvery';

const INTERVAL_MS = 1000;

/**
 * The results, changing at most once a second while more runs arrive. Redrawing three plots after
 * every run would take a core from the runs that are being timed.
 */
export function useCalmed(results: Results, isRunning: boolean): Results {
  const [sample, setSample] = useState(results);
  useEvery(INTERVAL_MS, isRunning, () => setSample(results));
  return isRunning && sample.scopes === results.scopes ? sample : results;
}
