// What a model says of each row and column, as lines of CSV.
import { summariesOf } from '../../engine/insights/summaries';
import { type Side, SIDES } from '../../engine/linalg/factors';
import { coverageOf } from '../../engine/observations';
import { freeCoordinates } from '../../engine/posterior/beliefs';
import { idsOf, type Model } from '../model';
import { csvFields, type CsvOptions, formatInterval, formatProbability } from './csv';

const KINDS: Record<Side, string> = { U: 'row', V: 'column' };

function noteOf(answers: number): string {
  return answers === 0 ? 'no answers' : '';
}

export function* summaries(model: Model, options: CsvOptions): Iterable<string> {
  yield 'kind,id,answers,yes,level,level_sd,probability,low,high,note';
  for (const side of SIDES) {
    const ids = csvFields(idsOf(model, side), options);
    for (const [index, summary] of summariesOf(
      model.estimate,
      model.observations,
      side,
    ).entries()) {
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
export function* factors(model: Model, options: CsvOptions): Iterable<string> {
  const { factors: stored, beliefs, noise } = model.estimate;
  const width = stored.rank;
  const rank = beliefs ? width - 2 : width;
  const names = Array.from({ length: rank }, (_, k) => `factor_${k + 1}`);
  yield ['kind', 'id', ...names, ...(beliefs ? ['offset'] : []), 'note'].join(',');
  const { perRow, perColumn } = coverageOf(model.observations);
  const answers = { U: perRow, V: perColumn };

  for (const side of SIDES) {
    const coordinates = beliefs ? freeCoordinates(side, rank) : [...names.keys()];
    // U carries σ, so the constant that multiplies a column's offset is σ and not 1.
    const scaleOf = (k: number): number => (k === rank + 1 ? noise.sigma : 1);
    for (const [index, id] of csvFields(idsOf(model, side), options).entries()) {
      const values = coordinates.map((k) => scaleOf(k) * stored[side][index * width + k]);
      yield [KINDS[side], id, ...values, noteOf(answers[side][index])].join(',');
    }
  }
}
