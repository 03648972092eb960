// A model's searches, kept to the rows and the columns that pass a filter.
import { filterCells, mapCells, type Observations } from '../../compute/observations';
import { type Filters, passing } from '../../data/details/groups';
import type { Forecaster } from '../../data/forecast';
import { predictorOf } from '../predictor';
import type { Model } from '../train';

/** Its scans have NaN in every cell that does not pass. */
export function forecasterWithin(
  { estimate, rows, columns }: Model,
  filters: Filters = {},
): Forecaster {
  const predictor = predictorOf(estimate);
  if (!filters.U && !filters.V) return predictor;
  const rowPasses = passing(rows, filters.U);
  const closed = passing(columns, filters.V).flatMap((passes, column) => (passes ? [] : column));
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

export function answersWithin(
  { observations, rows, columns }: Model,
  filters: Filters = {},
): Observations {
  if (!filters.U && !filters.V) return observations;
  const [rowPasses, columnPasses] = [passing(rows, filters.U), passing(columns, filters.V)];
  const passes = mapCells(observations, (row, column) =>
    Number(rowPasses[row] && columnPasses[column]),
  );
  return filterCells(observations, (cell) => passes[cell] === 1);
}
