// Lists of cells with their probabilities, as lines of CSV.
import { findCell } from '../../compute/observations';
import type { Cell } from '../../data/forecast';
import { kindOf } from '../../data/kinds';
import { seenBy } from '../../model/new-rows';
import { type CellChoice, forecastsOf } from '../../model/queries/forecasts';
import type { Model } from '../../model/train';
import { csvFields, csvLine, type CsvOptions, formatInterval, formatProbability } from './csv';

const COLUMNS = ['row', 'column', 'probability', 'low', 'high', 'note'];

/** Says why a prediction is only that of an average row or column. */
function noteOf(noun: string, answers: number | undefined): string {
  if (answers === undefined) return `new ${noun}`;
  return answers === 0 ? `${noun} has no answers` : '';
}

function noteWriter(model: Model, options: CsvOptions): (cell: Cell) => string {
  const known = model.observations;
  const { labels, words } = kindOf(model.kind);
  const seen = seenBy(model);
  const knownNotes = labels.map((label) => csvLine([`known ${label}`], options));
  return ({ row, column }) => {
    const cell = row < known.rows ? findCell(known, row, column) : -1;
    if (cell >= 0) return knownNotes[known.levels[cell]];
    const notes = [noteOf('row', seen.perRow.at(row)), noteOf('column', seen.perColumn.at(column))];
    return [words.note, ...notes].filter(Boolean).join('; ');
  };
}

export function* predictions(
  model: Model,
  choice: CellChoice,
  options: CsvOptions,
): Iterable<string> {
  const { rows, columns, cells, forecastAt } = forecastsOf(model, choice);
  const [rowFields, columnFields] = [rows, columns].map(({ ids }) => csvFields(ids, options));
  const notesOf = noteWriter(model, options);

  yield csvLine([...COLUMNS, ...kindOf(model.kind).words.moreColumns], options);
  for (const cell of cells) {
    const { probability, interval, levels, expected } = forecastAt(cell);
    const numbers = `${formatProbability(probability)},${formatInterval(interval)}`;
    const line = `${rowFields[cell.row]},${columnFields[cell.column]},${numbers},${notesOf(cell)}`;
    yield levels
      ? `${line},${expected?.toFixed(4)},${levels.map(formatProbability).join(',')}`
      : line;
  }
}
