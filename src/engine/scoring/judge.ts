// The account of a fit that suits its data: yes/no answers, ratings, or yeses alone.
import { type Estimate, mapCells, probabilitiesOf, withFallbacks } from '../estimate';
import { coverageOf } from '../observations';
import { expectedRating, levelChancesAt } from '../ratings';
import type { Split } from '../split';
import type { Task } from '../task';
import { assess } from './assessment';
import type { Judgement } from './judgement';
import { assessRanking } from './ranking';

/** `estimate` was fitted on the split's training cells. */
export function* judge(estimate: Estimate, split: Split): Task<Judgement> {
  const { training, held } = split;
  if (training.yesesOnly) return yield* assessRanking(estimate, split);
  const whole = withFallbacks(estimate, coverageOf(training), held);
  const { ratings } = training;
  const expected =
    ratings &&
    mapCells(held, (row, column) =>
      expectedRating(levelChancesAt(whole, row, column), ratings.values),
    );
  return assess(probabilitiesOf(whole, held), split, expected);
}
