// What a model can answer. Screens, exports and scoring ask this, and never look inside an estimate.
import { range } from 'd3-array';
import {
  averageRow,
  type LowRank,
  otherSide,
  type Shape,
  type Side,
} from '../compute/linalg/factors';
import { cutsOfColumn, levelChances } from '../compute/links/cuts';
import type { Coverage, Observations } from '../compute/observations';
import type { Chance, Forecaster, RowScores } from '../data/forecast';
import { type KindData, kindOf } from '../data/kinds';
import type { Split } from '../data/split';
import { foldInRows } from '../methods/bayes/new-rows';
import { partsOf, varianceAlong } from '../methods/bayes/posterior';
import {
  averageProbability,
  deviationAt,
  type Estimate,
  NINETY_PERCENT,
  probabilityAt,
  thetaAt,
  thresholdOf,
  withFallbacks,
} from '../methods/estimate';
import { meanChancesOf } from './mean-chances';
import { leadingPatterns } from './patterns';
import { scanRows } from './scan';
import type { Axis } from '../data/axis';
import type { Axes } from '../data/dataset';
import { describedAmong } from '../methods/bayes/detail-prior';

/** How a row stands across all columns, or a column across all rows. Its chance is their mean. */
export interface Standing extends Chance {
  /** Its mean θ across the other side, known and missing alike. */
  level: number;
  /** The standard deviation of the level, from a method that has one. */
  deviation?: number;
}

/** The numbers that are held for each row and column. θ is their factors' dot product, plus any offsets. */
export interface Vectors {
  names: string[];
  of(index: number): number[];
}

export interface Predictor extends Forecaster {
  /**
   * The same for a table of this shape. A new row or column is the average of those `seen`, but for
   * what its details in `added` say.
   */
  grownTo(shape: Shape, seen: Coverage, added?: Axes): Predictor;
  /** Whether each of an axis's ids has details that the model has learned from. */
  describes(side: Side, axis: Axis): boolean[];
  /** A predictor of only the one new row, whose cells these are. */
  foldIn(row: Observations): Predictor;
  standings(side: Side): Standing[];
  vectors(side: Side): Vectors;
  /** How rows and columns differ once their levels are taken away, strongest first. */
  patterns(most: number): LowRank;
}

export function predictorOf(estimate: Estimate): Predictor {
  return new LowRankPredictor(estimate);
}

class LowRankPredictor implements Predictor {
  constructor(private readonly estimate: Estimate) {}

  probabilityAt(row: number, column: number): number {
    return probabilityAt(this.estimate, row, column);
  }

  chanceAt(row: number, column: number): Chance {
    const { estimate } = this;
    if (!estimate.posterior) return { probability: this.probabilityAt(row, column) };
    const theta = thetaAt(estimate, row, column) - thresholdOf(estimate, column);
    const deviation = deviationAt(estimate, row, column);
    const at = (side: number): number =>
      averageProbability(theta + side * NINETY_PERCENT * deviation, 0, estimate.noise);
    const probability = averageProbability(theta, deviation, estimate.noise);
    // Far in a tail, a mean chance can come mostly from beyond the 90%.
    const interval = [Math.min(probability, at(-1)), Math.max(probability, at(1))] as const;
    return { probability, interval: [...interval] };
  }

  levelChancesAt(row: number, column: number): number[] {
    const { ordered, noise } = this.estimate;
    if (!ordered) {
      const yes = this.probabilityAt(row, column);
      return [1 - yes, yes];
    }
    const mean = thetaAt(this.estimate, row, column) / noise.sigma;
    const deviation = deviationAt(this.estimate, row, column) / noise.sigma;
    return levelChances(cutsOfColumn(ordered, column), noise.link, mean, deviation);
  }

  scanRows(rows: number[]): Iterable<RowScores> {
    return scanRows(this.estimate, rows);
  }

  grownTo(shape: Shape, seen: Coverage, added?: Axes): Predictor {
    return predictorOf(withFallbacks(this.estimate, seen, shape, added));
  }

  describes(side: Side, axis: Axis): boolean[] {
    return describedAmong(axis, this.estimate.posterior?.detailPriors?.[side]);
  }

  foldIn(row: Observations): Predictor {
    return predictorOf(foldInRows(this.estimate, row));
  }

  standings(side: Side): Standing[] {
    const { estimate } = this;
    const { factors, posterior, noise } = estimate;
    const other = otherSide(side);
    const averaged = { ...factors, [other]: averageRow(factors[other], factors.rank) };
    const average = posterior && averageRow(posterior.means[other], posterior.means.rank);
    return meanChancesOf(estimate, side).map((chance, index) => {
      const [row, column] = side === 'U' ? [index, 0] : [0, index];
      const level = thetaAt({ ...estimate, factors: averaged }, row, column);
      const variance = average && varianceAlong(posterior, side, index, average);
      return { ...chance, level, deviation: variance && noise.sigma * Math.sqrt(variance) };
    });
  }

  vectors(side: Side): Vectors {
    const { factors, posterior, noise } = this.estimate;
    const parts = posterior
      ? partsOf(factors, side, noise.sigma)
      : range(factors.rank).map((place) => ({ place, scale: 1 }));
    const names = parts.map((_, k) => `factor_${k + 1}`);
    return {
      names: posterior ? names.with(-1, 'offset') : names,
      of: (index) =>
        parts.map(({ place, scale }) => scale * factors[side][index * factors.rank + place]),
    };
  }

  patterns(most: number): LowRank {
    return leadingPatterns(this.estimate, most);
  }
}

/** Gives the predictor of any fit of a split's training cells, for all of its held ones. */
export function predictorsFor(
  split: Split,
  kind: KindData,
  added?: Axes,
): (estimate: Estimate) => Predictor {
  const seen = kindOf(kind).coverage(split.training);
  return (estimate) => predictorOf(estimate).grownTo(split.held, seen, added);
}

/** Gives an estimate's two errors on a split's held cells. */
export function errorsFor(
  split: Split,
  kind: KindData,
): (estimate: Estimate, mostCells?: number) => [number, number] {
  const [predictorOf, errorsOf] = [predictorsFor(split, kind), kindOf(kind).errorsOn(split)];
  return (estimate, mostCells) => errorsOf(predictorOf(estimate), mostCells);
}
