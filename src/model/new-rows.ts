// Rows that a fit never saw, scored against its columns with no refit.
import { InputError } from '../base/errors';
import { counted, listed, quote } from '../base/wording';
import { type Coverage, pickedColumns } from '../compute/observations';
import { AxisIndex } from '../data/axis';
import type { Dataset } from '../data/dataset';
import { kindOf } from '../data/kinds';
import { foldInRows } from '../methods/bayes/new-rows';
import { USUAL_FIT } from '../methods/settings';
import type { Model } from './train';

/** How much a model has learned of each row and column. */
export function seenBy({ kind, observations, fittedPerColumn }: Model): Coverage {
  const own = kindOf(kind).coverage(observations);
  return { ...own, perColumn: fittedPerColumn ?? own.perColumn };
}

export function checkTakesNewRows({ observations, fittedPerColumn }: Model): void {
  if (fittedPerColumn) {
    throw new InputError('This model is itself of new rows. Use the one they were scored against.');
  }
  if (observations.isGraph) {
    throw new InputError(
      'In a graph, a new row is a new column too. Add its links, and fit again.',
    );
  }
}

export function unknownColumnWarnings(ids: string[]): string[] {
  if (ids.length === 0) return [];
  const subject = ids.length > 1 ? 'these columns' : 'this column';
  return [`Left out, as the model does not know ${subject}: ${listed(ids.map(quote))}.`];
}

function strangerWarnings(model: Model, table: Dataset): string[] {
  const [rows, columns] = [new AxisIndex(model.rows), new AxisIndex(model.columns)];
  const unknown = unknownColumnWarnings(
    table.columns.ids.filter((id) => columns.find(id) === undefined),
  );
  const repeated = table.rows.ids.filter((id) => rows.find(id) !== undefined);
  if (repeated.length === 0) return unknown;
  return [
    ...unknown,
    `The model already has ${counted(repeated.length, 'row')} of these: ` +
      `${listed(repeated.map(quote))}. Each was scored afresh, from this file alone.`,
  ];
}

/** A model of only the table's rows, over all of the model's columns, which are matched by id. */
export function modelOfNewRows(model: Model, table: Dataset, warnings: string[] = []): Model {
  checkTakesNewRows(model);
  const { columns, kind, report } = model;
  const given = new AxisIndex(table.columns);
  const places = columns.ids.map((id) => given.find(id));
  const matched = pickedColumns(table.observations, places);
  const observations = { ...matched, isGraph: undefined, scale: model.observations.scale };
  return {
    rows: table.rows,
    columns,
    kind,
    observations,
    estimate: foldInRows(model.estimate, kindOf(kind).toFit(observations, USUAL_FIT.seed)),
    fittedPerColumn: seenBy(model).perColumn,
    report: {
      ...report,
      warnings: [...warnings, ...strangerWarnings(model, table), ...report.warnings],
    },
  };
}
