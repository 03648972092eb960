// How well a fit of yeses alone ranks the held-out ones among each row's gaps, beside popularity.
import { InputError } from '../errors';
import { type Estimate, withFallbacks } from '../estimate';
import { scanGaps } from '../insights/gaps';
import { Leaderboard } from '../insights/leaderboard';
import { coverageOf, coverageOfFit, type Pattern } from '../observations';
import type { Split } from '../split';
import type { Task } from '../task';
import { mean, standardError, type Verdict, verdictOfGains } from './held-out';

export const RECALL_DEPTH = 10;

/** Every gap of a scored row is visited, so of a larger table only evenly spaced rows are. */
const MOST_VISITED_CELLS = 50_000_000;

/** Each is a mean over the rows that have a held-out yes. */
export interface RankingScores {
  /** The chance that a held-out yes is ranked above another gap of its row. */
  auc: number;
  /** The share of a row's held-out yeses that are among its ten best gaps. */
  recallAt10: number;
}

export interface RankingScorecard extends RankingScores {
  standardErrors: RankingScores;
}

export interface RankingAssessment extends RankingScorecard {
  /** How many held-out yeses were scored. */
  cells: number;
  /** Ranking every row's gaps by their columns' numbers of yeses. */
  baselines: { popularity: RankingScorecard };
  /** The fit's recall against popularity's, judged row by row at two standard errors. */
  verdict: Verdict;
}

/** `scores` holds NaN at a row's known cells. Equal scores count as one half. */
function scoreRow(scores: Float64Array, heldColumns: number[]): RankingScores {
  const ofHeld = Float64Array.from(heldColumns, (column) => scores[column]).sort();
  const countBelow = (score: number, orEqual: boolean): number => {
    let [low, high] = [0, ofHeld.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ofHeld[middle] < score || (orEqual && ofHeld[middle] === score)) low = middle + 1;
      else high = middle;
    }
    return low;
  };

  const board = new Leaderboard(RECALL_DEPTH);
  let gaps = 0;
  let losses = 0;
  for (let column = 0; column < scores.length; column++) {
    const score = scores[column];
    if (Number.isNaN(score)) continue;
    gaps++;
    if (score >= ofHeld[0]) losses += (countBelow(score, false) + countBelow(score, true)) / 2;
    if (score > board.threshold) board.offer(column, score);
  }

  // The held yeses were counted against each other too, and lost half of those meetings.
  const held = ofHeld.length;
  const meetings = held * (gaps - held);
  const found = board.best().filter(({ index }) => heldColumns.includes(index)).length;
  return {
    auc: meetings > 0 ? 1 - (losses - (held * held) / 2) / meetings : 0.5,
    recallAt10: found / held,
  };
}

function scorecardOf(ofRows: RankingScores[]): RankingScorecard {
  const aucs = Float64Array.from(ofRows, ({ auc }) => auc);
  const recalls = Float64Array.from(ofRows, ({ recallAt10 }) => recallAt10);
  return {
    auc: mean(aucs),
    recallAt10: mean(recalls),
    standardErrors: { auc: standardError(aucs), recallAt10: standardError(recalls) },
  };
}

function rowsToScore({ rows, columns, rowStarts }: Pattern, mostCells: number): number[] {
  const all = Array.from({ length: rows }, (_, row) => row);
  const withHeld = all.filter((row) => rowStarts[row + 1] > rowStarts[row]);
  const spacing = Math.ceil((withHeld.length * columns) / mostCells);
  return withHeld.filter((_, index) => index % spacing === 0);
}

export function* assessRanking(
  estimate: Estimate,
  { training, held }: Split,
  mostCells = MOST_VISITED_CELLS,
): Task<RankingAssessment> {
  const yesCounts = new Float64Array(held.columns);
  yesCounts.set(coverageOf(training).perColumn);
  const whole = withFallbacks(estimate, coverageOfFit(training), held);
  const own: RankingScores[] = [];
  const popular: RankingScores[] = [];
  let cells = 0;

  for (const { row, leanings } of scanGaps(whole, training, rowsToScore(held, mostCells))) {
    const heldColumns = [
      ...held.columnIndices.subarray(held.rowStarts[row], held.rowStarts[row + 1]),
    ].filter((column) => !Number.isNaN(leanings[column]));
    if (heldColumns.length === 0) continue;
    cells += heldColumns.length;
    own.push(scoreRow(leanings, heldColumns));
    // Adding zero times a leaning carries over the NaN of a known cell.
    for (let column = 0; column < leanings.length; column++) {
      leanings[column] = yesCounts[column] + 0 * leanings[column];
    }
    popular.push(scoreRow(leanings, heldColumns));
    yield;
  }
  if (cells === 0) {
    throw new InputError(
      'No yes that was set aside lies in a gap, so there is nothing to rank. Test on other links.',
    );
  }

  const gains = Float64Array.from(own, (one, index) => one.recallAt10 - popular[index].recallAt10);
  return {
    ...scorecardOf(own),
    cells,
    baselines: { popularity: scorecardOf(popular) },
    verdict: verdictOfGains(gains),
  };
}
