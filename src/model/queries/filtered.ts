// A model's searches, kept to some of its rows and columns.
import { range } from 'd3-array';
import type { Side } from '../../compute/linalg/factors';
import { filterCells, mapCells, type Observations } from '../../compute/observations';
import type { Forecaster } from '../../data/forecast';
import { predictorOf } from '../predictor';
import type { Model } from '../train';

/** The places to keep. A side that is absent is kept whole. */
export type Within = Partial<Record<Side, number[]>>;

function passing(places: number[] | undefined, count: number): Uint8Array {
  const passes = new Uint8Array(count).fill(places ? 0 : 1);
  for (const place of places ?? []) passes[place] = 1;
  return passes;
}

/** Its scans have NaN in every cell that is not kept. */
export function forecasterWithin(
  { estimate, observations: { rows, columns } }: Model,
  within: Within = {},
): Forecaster {
  const predictor = predictorOf(estimate);
  if (!within.U && !within.V) return predictor;
  const [rowPasses, columnPasses] = [passing(within.U, rows), passing(within.V, columns)];
  const closed = range(columns).filter((column) => !columnPasses[column]);
  return {
    probabilityAt: (row, column) => predictor.probabilityAt(row, column),
    chanceAt: (row, column) => predictor.chanceAt(row, column),
    levelChancesAt: (row, column) => predictor.levelChancesAt(row, column),
    *scanRows(asked) {
      for (const scanned of predictor.scanRows(asked.filter((row) => rowPasses[row]))) {
        for (const column of closed) scanned.scores[column] = NaN;
        yield scanned;
      }
    },
  };
}

export function answersWithin({ observations }: Model, within: Within = {}): Observations {
  if (!within.U && !within.V) return observations;
  const { rows, columns } = observations;
  const [rowPasses, columnPasses] = [passing(within.U, rows), passing(within.V, columns)];
  const passes = mapCells(observations, (row, column) => rowPasses[row] * columnPasses[column]);
  return filterCells(observations, (cell) => passes[cell] === 1);
}
