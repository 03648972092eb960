import { useEffect, useMemo, useState } from 'react';
import type { Picture } from '../../charts/Heatmap';
import { scatterOf } from '../../ui/scatter';

const DISSOLVE = { steps: 16, stepMs: 60 };

/** Shows `from` when it is new, and turns it cell by cell into `to`. */
export function useDissolve(
  from: Picture | undefined,
  to: Picture | undefined,
): Picture | undefined {
  const source = matchMedia('(prefers-reduced-motion: reduce)').matches ? undefined : from;
  const [progress, setProgress] = useState({ source, step: 0 });
  const step = progress.source === source ? progress.step : 0;
  const isOver = !source || step >= DISSOLVE.steps;

  useEffect(() => {
    if (isOver) return;
    const timer = setTimeout(() => setProgress({ source, step: step + 1 }), DISSOLVE.stepMs);
    return () => clearTimeout(timer);
  }, [source, step, isOver]);

  return useMemo(() => {
    if (isOver || !to) return to;
    const values = to.values.map((value, cell) =>
      scatterOf(cell) < step / DISSOLVE.steps ? value : source.values[cell] / source.limit,
    );
    return { ...to, values };
  }, [source, to, step, isOver]);
}
