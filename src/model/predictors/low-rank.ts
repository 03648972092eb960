// The predictor of any method whose estimate is a low-rank matrix.
import { range } from 'd3-array';
import {
  averageRow,
  type LowRank,
  otherSide,
  type Shape,
  type Side,
  symmetrised,
} from '../../compute/linalg/factors';
import { cutsOfColumn, levelChances } from '../../compute/links/cuts';
import type { Coverage, Observations } from '../../compute/observations';
import type { Runtime } from '../../compute/wasm/runtime';
import type { Cell, Chance, RowScores, Within } from '../../data/forecast';
import { leadingTraits, type Traits } from '../traits';
import type { Predictor, Standing, Vectors } from './contract';
import { foldInRows } from '../../methods/bayes/new-rows';
import { partsOf, varianceAlong } from '../../methods/bayes/posterior';
import {
  averageProbability,
  deviationAt,
  type Estimate,
  mapFactors,
  NINETY_PERCENT,
  probabilityAt,
  thetaAt,
  thresholdOf,
  withFallbacks,
} from '../../methods/estimate';
import { meanChancesOf } from '../mean-chances';
import { leadingPatterns } from '../patterns';
import { scanRows, searchBestGaps } from '../scan';
import type { Axis } from '../../data/axis';
import type { Axes } from '../../data/dataset';
import { describedAmong } from '../../methods/bayes/detail-prior';

export class LowRankPredictor implements Predictor {
  /** What cells are predicted from. */
  private readonly scored: Estimate;

  constructor(
    private readonly estimate: Estimate,
    private readonly runtime?: Runtime,
  ) {
    const { isSymmetric, factors } = estimate;
    this.scored =
      isSymmetric && factors.rows === factors.columns
        ? mapFactors(estimate, symmetrised)
        : estimate;
  }

  probabilityAt(row: number, column: number): number {
    return probabilityAt(this.scored, row, column);
  }

  chanceAt(row: number, column: number): Chance {
    const estimate = this.scored;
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
    return scanRows(this.scored, rows, { runtime: this.runtime });
  }

  bestGaps(known: Observations, most: number, within: Within = {}): Iterable<Cell> {
    return searchBestGaps(this.scored, known, { within, most, runtime: this.runtime });
  }

  grownTo(shape: Shape, seen: Coverage, added?: Axes): Predictor {
    return new LowRankPredictor(withFallbacks(this.estimate, seen, shape, added));
  }

  describes(side: Side, axis: Axis): boolean[] {
    return describedAmong(axis, this.estimate.posterior?.detailPriors?.[side]);
  }

  foldIn(rows: Observations, axis?: Axis): Estimate {
    return foldInRows(this.estimate, rows, axis);
  }

  standings(side: Side, known: Observations): Standing[] {
    const { estimate } = this;
    const { factors, posterior, noise } = estimate;
    const other = otherSide(side);
    const averaged = { ...factors, [other]: averageRow(factors[other], factors.rank) };
    const average = posterior && averageRow(posterior.means[other], posterior.means.rank);
    return meanChancesOf(estimate, side, known).map((chance, index) => {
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

  traits(side: Side, most: number): Traits {
    return leadingTraits(this.estimate, side, most);
  }
}
