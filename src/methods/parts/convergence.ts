/** The rate is taken over this many iterations, as a single one's is erratic. */
const WINDOW = 3;

/**
 * A guess at how much of a run is over, from its objectives so far. Their changes tend to shrink by
 * a steady factor, which says how many more iterations will bring them under the tolerance.
 */
export function shareConverged(objectives: number[], tolerance: number, limit: number): number {
  const done = objectives.length - 1;
  if (done < 2) return done / limit;
  const changeAt = (iteration: number): number =>
    Math.abs(1 - objectives[iteration] / objectives[iteration - 1]);

  const span = Math.min(WINDOW, done - 1);
  const logRate = Math.log(changeAt(done) / changeAt(done - span)) / span;
  const needed = Math.log(tolerance / changeAt(done)) / logRate;
  const left = logRate < 0 && !Number.isNaN(needed) ? Math.max(0, needed) : Infinity;
  return done / Math.min(limit, done + left);
}
