/** The mean of f over a Gaussian, by a fine trapezoid rule that reaches far into the tails. */
export function meanOver(mean, deviation, f) {
  const STEP = 0.02;
  let sum = 0;
  for (let t = -14; t <= 14; t += STEP) sum += Math.exp((-t * t) / 2) * f(mean + t * deviation);
  return (sum * STEP) / Math.sqrt(2 * Math.PI);
}
