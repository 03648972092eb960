// The ranker's predictor. A cell costs as much as its whole row, so rows are scored together, and kept.
import { group, range } from 'd3-array';
import {
  averageRow,
  entryOf,
  type LowRank,
  otherSide,
  type Shape,
  type Side,
} from '../../compute/linalg/factors';
import { columnsOfRow, type Coverage, type Observations } from '../../compute/observations';
import { type Axis, numberedAxis } from '../../data/axis';
import type { Axes } from '../../data/dataset';
import { type Cell, type Chance, type RowScores, scanGaps, type Within } from '../../data/forecast';
import { Leaderboard } from '../../data/scoring/leaderboard';
import { describedAmong } from '../../methods/bayes/detail-prior';
import { type Estimate, withFallbacks } from '../../methods/estimate';
import { withColdRows } from '../../methods/ranker/newcomers';
import type { Ranking } from '../../methods/ranker/ranking';
import { Scorer } from '../../methods/ranker/scorer';
import { leadingPatterns } from '../patterns';
import { leadingTraits, type Traits } from '../traits';
import { BandCache } from './band-cache';
import type { Predictor, Standing, Vectors } from './contract';
import type { Runtime } from '../../compute/wasm/runtime';

/** The raw score that is given out as one half. */
const HALF = 0.25;

/** Raw scores under about this, and negative ones, are squeezed towards zero, and keep their order. */
const FLOOR = 0.002;

/** A smaller pull is rounding error. */
const LEAST_PULL = 1e-7;

/** Between 0 and 1. */
function squashed(raw: number): number {
  const positive = (raw + Math.hypot(raw, FLOOR)) / 2;
  return positive / (positive + HALF);
}

export class RankingPredictor implements Predictor {
  private readonly scores: BandCache;
  private readonly pulls: BandCache;
  private readonly expected = new Map<number, number>();
  private madeScorer?: Scorer;

  constructor(
    private readonly estimate: Estimate,
    private readonly ranking: Ranking,
    private readonly runtime?: Runtime,
  ) {
    const { columns } = estimate.factors;
    this.scores = new BandCache(columns, (rows) => this.scorer.scoresOf(rows));
    this.pulls = new BandCache(columns, (targets) => this.scorer.pullsOn(targets));
  }

  private get scorer(): Scorer {
    return (this.madeScorer ??= new Scorer(this.estimate.factors, this.ranking, this.runtime));
  }

  probabilityAt(row: number, column: number): number {
    const { rows, columns } = this.estimate.factors;
    return squashed(
      this.expected.get(row * columns + column) ?? this.scores.get(row, rows)[column],
    );
  }

  chanceAt(row: number, column: number): Chance {
    return { probability: this.probabilityAt(row, column) };
  }

  /** By the patterns alone. It is asked of every known yes, and a walk would start from that very yes. */
  levelChancesAt(row: number, column: number): number[] {
    const yes = squashed(entryOf(this.estimate.factors, row, column));
    return [1 - yes, yes];
  }

  *scanRows(rows: number[]): Iterable<RowScores> {
    const scores = new Float64Array(this.estimate.factors.columns);
    for (const [row, raw] of this.scores.each(rows)) {
      for (let column = 0; column < raw.length; column++) scores[column] = raw[column] - HALF;
      yield { row, scores };
    }
  }

  *bestGaps(known: Observations, most: number, within?: Within): Iterable<Cell> {
    for (const { row, scores } of scanGaps(this, known, within)) {
      const board = new Leaderboard(most);
      for (let column = 0; column < scores.length; column++) {
        if (scores[column] > board.threshold) board.offer(column, scores[column]);
      }
      for (const { index: column } of board.best()) yield { row, column };
    }
  }

  expect(cells: Cell[]): void {
    const byRow = group(cells, ({ row }) => row);
    for (const [row, raw] of this.scores.each([...byRow.keys()])) {
      for (const { column } of byRow.get(row) ?? []) {
        this.expected.set(row * raw.length + column, raw[column]);
      }
    }
  }

  reasonsFor(cells: Cell[], count: number): number[][] {
    const reasons = cells.map((): number[] => []);
    const byColumn = group(range(cells.length), (place) => cells[place].column);
    const reached = [...byColumn.keys()].filter((column) => column < this.ranking.fitted.columns);
    for (const [column, pulls] of this.pulls.each(reached)) {
      for (const place of byColumn.get(column) ?? []) {
        const board = new Leaderboard(count);
        for (const yes of this.scorer.yesesOf(cells[place].row)) {
          if (yes !== column && pulls[yes] > LEAST_PULL) board.offer(yes, pulls[yes]);
        }
        reasons[place] = board.best().map(({ index }) => index);
      }
    }
    return reasons;
  }

  grownTo(shape: Shape, seen: Coverage, added?: Axes): Predictor {
    return new RankingPredictor(withFallbacks(this.estimate, seen, shape, added), this.ranking);
  }

  describes(side: Side, axis: Axis): boolean[] {
    return describedAmong(axis, this.ranking.detailPriors?.[side]);
  }

  foldIn(own: Observations, axis = numberedAxis('', own.rows)): Estimate {
    const { estimate, ranking } = this;
    const { factors } = estimate;
    const U = new Float64Array(own.rows * factors.rank);
    for (let row = 0; row < own.rows; row++) {
      U.set(this.scorer.factorsOf(columnsOfRow(own, row)).map(Math.fround), row * factors.rank);
    }
    const folded = withColdRows({ ...factors, rows: own.rows, U }, own, axis, { factors, ranking });
    return { ...estimate, factors: folded, isSymmetric: undefined, ranking: { ...ranking, own } };
  }

  /** By the patterns alone, whose mean over a row needs no scan. */
  standings(side: Side): Standing[] {
    const { factors } = this.estimate;
    const averaged = {
      ...factors,
      [otherSide(side)]: averageRow(factors[otherSide(side)], factors.rank),
    };
    return range(factors[side].length / factors.rank).map((index) => {
      const level = side === 'U' ? entryOf(averaged, index, 0) : entryOf(averaged, 0, index);
      return { level, probability: squashed(level) };
    });
  }

  vectors(side: Side): Vectors {
    const { rank, [side]: all } = this.estimate.factors;
    return {
      names: range(rank).map((k) => `factor_${k + 1}`),
      of: (index) => [...all.subarray(index * rank, (index + 1) * rank)],
    };
  }

  patterns(most: number): LowRank {
    return leadingPatterns(this.estimate, most);
  }

  traits(side: Side, most: number): Traits {
    return leadingTraits(this.estimate, side, most);
  }
}
