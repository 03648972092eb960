// What is written in a gap of the filled table.
import { probabilityAt } from '../../engine/estimate';
import { coverageOfFit } from '../../engine/observations';
import { expectedRating, levelChancesAt, nearestLevel } from '../../engine/ratings';
import type { Model } from '../model';
import type { Meaning, ValueCount } from '../reading';
import { toValue, wordMeaning } from '../reading/values/vocabulary';

export type Filler = (row: number, column: number) => string;

/** Whether, in a column, the file's own words for yes and no were given each other's meanings. */
function reversalTest(values: ValueCount[]): (columnId: string) => boolean {
  const answers = values.filter(({ meaning }) => meaning !== 'missing');
  const general = answers.filter(({ column }) => column === undefined);
  const generalMeanings = new Map(general.map(({ value, meaning }) => [toValue(value), meaning]));
  const present = new Set(answers.map(({ value }) => toValue(value)));
  const atFaceValue = (text: string): Meaning | undefined =>
    wordMeaning(String(toValue(text)), present) ?? generalMeanings.get(toValue(text));

  return (columnId) => {
    const own = answers.filter(({ column }) => column === columnId);
    const judged = (own.length > 0 ? own : general).filter(({ value }) => atFaceValue(value));
    return (
      judged.length > 0 && judged.every(({ value, meaning }) => atFaceValue(value) !== meaning)
    );
  };
}

/** Never 0.00 or 1.00, which would claim a certainty. */
function formatHundredths(probability: number): string {
  return Math.min(0.99, Math.max(0.01, probability)).toFixed(2);
}

/**
 * "predicted yes (0.83)" with the chance of a yes, "predicted 4 (3.82)" with the expected rating
 * and the level nearest to it, or for a list of yeses, "score 0.83". Given the file's `values`,
 * yes and no are what the file itself would say.
 */
export function fillerOf(model: Model, values: ValueCount[] = []): Filler {
  const { estimate, observations } = model;
  const { perRow, perColumn } = coverageOfFit(observations);
  const { ratings, yesesOnly } = observations;
  const isReversed = model.columnIds.map(reversalTest(ratings ? [] : values));

  return (row, column) => {
    const basis = perRow[row] && perColumn[column] ? 'predicted' : 'no data: guessed';
    if (ratings) {
      const expected = expectedRating(levelChancesAt(estimate, row, column), ratings.values);
      const label = ratings.labels[nearestLevel(expected, ratings.values)];
      return `${basis} ${label} (${expected.toFixed(2)})`;
    }
    const modelled = probabilityAt(estimate, row, column);
    if (yesesOnly) return `score ${formatHundredths(modelled)}`;
    const chance = isReversed[column] ? 1 - modelled : modelled;
    return `${basis} ${chance >= 0.5 ? 'yes' : 'no'} (${formatHundredths(chance)})`;
  };
}
