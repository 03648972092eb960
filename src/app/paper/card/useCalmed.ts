import { useEffect, useRef, useState } from 'react';
import type { Results } from '../../../studies/results';

const INTERVAL_MS = 1000;

/**
 * The results, changing at most once a second while more runs arrive. Redrawing three plots after
 * every run would take a core from the runs that are being timed.
 */
export function useCalmed(results: Results, isRunning: boolean): Results {
  const latest = useRef(results);
  const [sample, setSample] = useState(results);

  useEffect(() => {
    latest.current = results;
  }, [results]);

  useEffect(() => {
    if (!isRunning) return;
    const refresh = (): void => setSample(latest.current);
    refresh();
    const timer = setInterval(refresh, INTERVAL_MS);
    return () => clearInterval(timer);
  }, [isRunning]);

  return isRunning && sample.scopes === results.scopes ? sample : results;
}
