// Scores of predicted probabilities against answers that the fit never saw.
import { mapCells, type Observations, type Pattern, YES } from '../../compute/observations';
import type { Forecaster } from '../forecast';

export interface HeldOutScores {
  /** The share of answers predicted rightly, taking one half or more as yes. */
  accuracy: number;
  /** The mean of −log(the probability given to the actual answer). A coin scores 0.693. */
  logLoss: number;
  /** The chance that a yes is ranked above a no. It is null when either kind is absent. */
  auc: number | null;
  /** For ratings: the root mean square of the expected rating less the actual one. */
  rmse?: number;
}

/** One confident mistake costs at most −log of this, 34.5, instead of making the mean infinite. */
const LEAST_PROBABILITY = 1e-15;

export function probabilitiesAt(forecaster: Forecaster, cells: Pattern): Float64Array {
  return mapCells(cells, (row, column) => forecaster.probabilityAt(row, column));
}

/** −log of the chance that was given to each cell's own level. */
export function levelLossesOf(forecaster: Forecaster, cells: Observations): Float64Array {
  return mapCells(cells, (row, column, cell) => {
    const given = forecaster.levelChancesAt(row, column)[cells.levels[cell]];
    return -Math.log(Math.max(given, LEAST_PROBABILITY));
  });
}

export function expectedValue(chances: number[], values: number[]): number {
  return chances.reduce((sum, chance, level) => sum + chance * values[level], 0);
}

export function mean(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

export function standardError(values: Float64Array): number {
  const centre = mean(values);
  const variance = mean(values.map((value) => (value - centre) ** 2));
  return Math.sqrt(variance / Math.max(1, values.length - 1));
}

export type Comparison = 'better' | 'no better' | 'worse';

/** Whether some gains over a rival are clear of zero by two standard errors, and on which side. */
export function compareGains(gains: Float64Array): Comparison {
  const isClear = gains.length > 1 && Math.abs(mean(gains)) > 2 * standardError(gains);
  if (!isClear) return 'no better';
  return mean(gains) > 0 ? 'better' : 'worse';
}

/** 1 for each answer that is predicted rightly, and 0 for the others. */
export function hitsOf(probabilities: Float64Array, levels: Uint8Array): Float64Array {
  return probabilities.map((probability, cell) => {
    const predictsYes = probability >= 0.5;
    return Number(predictsYes === (levels[cell] === YES));
  });
}

export function lossesOf(probabilities: Float64Array, levels: Uint8Array): Float64Array {
  return probabilities.map((probability, cell) => {
    const given = levels[cell] === YES ? probability : 1 - probability;
    return -Math.log(Math.max(given, LEAST_PROBABILITY));
  });
}

/** The Mann-Whitney statistic, with a tie counted as one half. */
function aucOf(probabilities: Float64Array, levels: Uint8Array): number | null {
  const yeses = probabilities.filter((_, cell) => levels[cell] === YES).sort();
  const noes = probabilities.filter((_, cell) => levels[cell] !== YES).sort();
  if (yeses.length === 0 || noes.length === 0) return null;

  let wins = 0;
  let below = 0;
  let atOrBelow = 0;
  for (const probability of yeses) {
    while (noes[below] < probability) below++;
    while (noes[atOrBelow] <= probability) atOrBelow++;
    wins += (below + atOrBelow) / 2;
  }
  return wins / (yeses.length * noes.length);
}

export function scoreHeldOut(probabilities: Float64Array, levels: Uint8Array): HeldOutScores {
  return {
    accuracy: mean(hitsOf(probabilities, levels)),
    logLoss: mean(lossesOf(probabilities, levels)),
    auc: aucOf(probabilities, levels),
  };
}
