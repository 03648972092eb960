// One line about each row or column: in an exam, a student's ability or a question's ease.
import { deviationAt, type Estimate, thetaAt } from '../estimate';
import { averageRow, type LowRank, otherSide, type Side } from '../linalg/factors';
import { asYesNo, type Observations, transposeCells } from '../observations';
import { momentsOf } from '../posterior/beliefs';
import { meanChancesOf } from './mean-chances';

export interface Summary {
  answers: number;
  yeses: number;
  /** Its mean θ across the other side, known and missing alike. */
  level: number;
  /** The standard deviation of the level, from a method that has one. */
  deviation?: number;
  /** The mean of its cells' chances of a yes, and that mean's 90% interval. */
  probability: number;
  interval?: [low: number, high: number];
}

/** The estimate against a single, exactly known average of the other side. */
function againstAverage(estimate: Estimate, side: Side): Estimate {
  const other = otherSide(side);
  const shape = side === 'U' ? { columns: 1 } : { rows: 1 };
  const averaged = (source: LowRank): LowRank => ({
    ...source,
    ...shape,
    [other]: averageRow(source[other], source.rank),
  });
  const { factors, beliefs } = estimate;
  if (!beliefs) return { ...estimate, factors: averaged(factors) };

  const means = averaged(beliefs.means);
  const exact = momentsOf({ ...means, [side]: new Float64Array() }, () => 0);
  const moments = { ...beliefs.moments, ...shape, [other]: exact[other] };
  return { ...estimate, factors: averaged(factors), beliefs: { ...beliefs, means, moments } };
}

export function summariesOf(estimate: Estimate, known: Observations, side: Side): Summary[] {
  const { rows, rowStarts, levels } = asYesNo(side === 'U' ? known : transposeCells(known));
  const averaged = againstAverage(estimate, side);
  const chances = meanChancesOf(estimate, side);
  return Array.from({ length: rows }, (_, index) => {
    const own = levels.subarray(rowStarts[index], rowStarts[index + 1]);
    const [row, column] = side === 'U' ? [index, 0] : [0, index];

    return {
      answers: own.length,
      yeses: own.reduce((sum, answer) => sum + answer, 0),
      level: thetaAt(averaged, row, column),
      ...(estimate.beliefs && { deviation: deviationAt(averaged, row, column) }),
      ...chances[index],
    };
  });
}
