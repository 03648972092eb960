// Which cells of a model are asked for, and what it predicts of them.
import { gapsOfRow, type Observations } from '../../compute/observations';
import { AxisIndex, axisOver } from '../../data/axis';
import { addedTo, type Axes } from '../../data/dataset';
import { type Cell, type Forecast, scanGaps } from '../../data/forecast';
import { kindOf } from '../../data/kinds';
import { seenBy } from '../new-rows';
import { predictorOf } from '../predictor';
import type { Model } from '../train';
import { likeliestColumns } from './gaps';
import type { Filters } from '../../data/details/groups';
import { forecasterWithin } from './filtered';

export type Pair = [rowId: string, columnId: string];

export type CellChoice =
  | { kind: 'gaps' }
  /** Each row's likeliest gaps, likeliest first. */
  | { kind: 'best'; count: number }
  /** In their own order, known cells and new ids included. */
  | { kind: 'pairs'; pairs: Pair[] };

/** The axes go on past the model's own when the pairs bring new ids. */
export interface Forecasts extends Axes {
  cells: Iterable<Cell>;
  forecastAt(cell: Cell): Forecast;
}

function* everyGap(known: Observations): Iterable<Cell> {
  for (let row = 0; row < known.rows; row++) {
    for (const column of gapsOfRow(known, row)) yield { row, column };
  }
}

export function* bestGaps(
  model: Model,
  count: number,
  rows?: number[],
  filters?: Filters,
): Iterable<Cell> {
  for (const scanned of scanGaps(forecasterWithin(model, filters), model.observations, rows)) {
    for (const column of likeliestColumns(scanned, count)) yield { row: scanned.row, column };
  }
}

export function forecastsOf(model: Model, choice: CellChoice): Forecasts {
  const { forecast } = kindOf(model.kind);
  const predictor = predictorOf(model.estimate);
  if (choice.kind !== 'pairs') {
    const cells =
      choice.kind === 'best' ? bestGaps(model, choice.count) : everyGap(model.observations);
    return { ...model, cells, forecastAt: (cell) => forecast(predictor, cell) };
  }
  const indexes = [new AxisIndex(model.rows), new AxisIndex(model.columns)];
  const cells = choice.pairs.map(([rowId, columnId]) => ({
    row: indexes[0].findOrAdd(rowId),
    column: indexes[1].findOrAdd(columnId),
  }));
  const [rows, columns] = [
    axisOver(indexes[0].ids, model.rows),
    axisOver(indexes[1].ids, model.columns),
  ];
  const shape = { rows: rows.ids.length, columns: columns.ids.length };
  const grown = predictor.grownTo(shape, seenBy(model), addedTo(model, { rows, columns }));
  return { rows, columns, cells, forecastAt: (cell) => forecast(grown, cell) };
}
