// The mean of a link F over a Gaussian z, as the score whose link it is.
// For probit that is μ/√(1 + s²). For logistic, μ/√(1 + πs²/8) is close near the middle, but
// overstates a rare chance several times, so a table corrects it.
import { type LinkName, LINKS } from './links';

/** The table is this many steps square. `marginalScores` in the kernels reads it too. */
const STEPS = 64;

/** An axis runs from 0 to its `end`, evenly in x / (x + `bend`). */
const SCORES = { bend: 4, end: 40 };
const DEVIATIONS = { bend: 3, end: 20 };
type Axis = typeof SCORES;

function positionOn({ bend, end }: Axis, value: number): number {
  return Math.min(STEPS - 1e-9, (STEPS * (1 + bend / end) * value) / (value + bend));
}

function valueOn({ bend, end }: Axis, position: number): number {
  return (bend * position) / (STEPS * (1 + bend / end) - position);
}

function roughScore(link: LinkName, mean: number, deviation: number): number {
  return mean / Math.sqrt(1 + LINKS[link].varianceWeight * deviation ** 2);
}

/** The chance of a no, by the trapezoid rule, which on so smooth a function is good to 1e-10. */
function exactChanceOfNo(mean: number, deviation: number): number {
  const step = 0.7 / Math.max(1, deviation);
  const furthest = 7 + Math.min(deviation, mean / deviation);
  let sum = 0;
  for (let t = -7; t < furthest; t += step) {
    sum += Math.exp(-0.5 * t * t) / (1 + Math.exp(mean - t * deviation));
  }
  return (sum * step) / Math.sqrt(2 * Math.PI);
}

function correctionAt(index: number): number {
  const deviation = valueOn(DEVIATIONS, Math.floor(index / (STEPS + 1)));
  if (deviation === 0) return 1;
  // At zero the correction is a limit.
  const rough = Math.max(1e-2, valueOn(SCORES, index % (STEPS + 1)));
  const no = exactChanceOfNo(rough / roughScore('logistic', 1, deviation), deviation);
  return -LINKS.logistic.quantile(no) / rough;
}

let corrections: Float64Array | undefined;

/** The exact score over the rough one, with a row for each deviation. */
function correctionTable(): Float64Array {
  return (corrections ??= new Float64Array((STEPS + 1) ** 2).map((_, index) =>
    correctionAt(index),
  ));
}

/** All that `marginalScores` in the kernels needs to know of a link. */
export function scoringOf(link: LinkName): Float64Array {
  const { varianceWeight } = LINKS[link];
  if (link === 'probit') return Float64Array.of(varianceWeight, 0);
  const axes = [SCORES, DEVIATIONS].flatMap(({ bend, end }) => [bend, STEPS * (1 + bend / end)]);
  return Float64Array.of(varianceWeight, STEPS, ...axes, ...correctionTable());
}

export function marginalScore(link: LinkName, mean: number, deviation: number): number {
  const rough = roughScore(link, mean, deviation);
  if (link === 'probit' || deviation === 0 || !Number.isFinite(rough)) return rough;

  const values = correctionTable();
  const x = positionOn(SCORES, Math.abs(rough));
  const y = positionOn(DEVIATIONS, deviation);
  const corner = Math.floor(y) * (STEPS + 1) + Math.floor(x);
  const across = (at: number): number => values[at] + (x % 1) * (values[at + 1] - values[at]);
  const [upper, lower] = [across(corner), across(corner + STEPS + 1)];
  return rough * (upper + (y % 1) * (lower - upper));
}
