// What a model says of each row and column, as lines of CSV.
import { type Side, SIDES } from '../../compute/linalg/factors';
import { coverageOf } from '../../compute/observations';
import { axisOf } from '../../data/dataset';
import { predictorOf } from '../../model/predictor';
import { summariesOf } from '../../model/queries/summaries';
import type { Model } from '../../model/train';
import { csvFields, type CsvOptions, formatInterval, formatProbability } from './csv';

const KINDS: Record<Side, string> = { U: 'row', V: 'column' };

function noteOf(answers: number): string {
  return answers === 0 ? 'no answers' : '';
}

export function* summaryLines(model: Model, options: CsvOptions): Iterable<string> {
  yield 'kind,id,answers,yes,level,level_sd,probability,low,high,note';
  for (const side of SIDES) {
    const ids = csvFields(axisOf(model, side).ids, options);
    const lines = summariesOf(predictorOf(model.estimate), model.observations, side);
    for (const [index, summary] of lines.entries()) {
      yield [
        KINDS[side],
        ids[index],
        summary.answers,
        summary.yeses,
        summary.level.toFixed(4),
        summary.deviation?.toFixed(4),
        formatProbability(summary.probability),
        formatInterval(summary.interval),
        noteOf(summary.answers),
      ].join(',');
    }
  }
}

/** A cell's θ is the two offsets, if there are any, plus the dot product of the two factors. */
export function* factorLines(model: Model, options: CsvOptions): Iterable<string> {
  const predictor = predictorOf(model.estimate);
  yield ['kind', 'id', ...predictor.vectors('U').names, 'note'].join(',');
  const { perRow, perColumn } = coverageOf(model.observations);
  const answers = { U: perRow, V: model.fittedPerColumn ?? perColumn };
  for (const side of SIDES) {
    const vectors = predictor.vectors(side);
    for (const [index, id] of csvFields(axisOf(model, side).ids, options).entries()) {
      yield [KINDS[side], id, ...vectors.of(index), noteOf(answers[side][index])].join(',');
    }
  }
}
