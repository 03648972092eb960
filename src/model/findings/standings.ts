// How each row and column stands, and how well a row's answers measure its level.
import { mean, sum } from 'd3-array';
import { remembered } from '../../base/remembered';
import type { Side } from '../../compute/linalg/factors';
import { asYesNo, coverageOf } from '../../compute/observations';
import { kindOf } from '../../data/kinds';
import { probabilitiesAt } from '../../data/scoring/held-out';
import { predictorOf, type Standing } from '../predictor';
import type { Model } from '../train';

const standingsOn = (side: Side): ((model: Model) => Standing[]) =>
  remembered(({ estimate, observations }) => predictorOf(estimate).standings(side, observations));

const STANDINGS = { U: standingsOn('U'), V: standingsOn('V') };

export function standingsOf(model: Model, side: Side): Standing[] {
  return STANDINGS[side](model);
}

export function hasNoes({ kind }: Pick<Model, 'kind'>): boolean {
  return kindOf(kind).judging === 'answers';
}

export const coverageIn = remembered((model: Model) => coverageOf(model.observations));

/** The known cells as noes and yeses. */
export const yesNoIn = remembered((model: Model) => asYesNo(model.observations));

/** The model's chance of a yes in each known cell. */
export const knownChances = remembered(({ estimate, observations }: Model) =>
  probabilitiesAt(predictorOf(estimate), observations),
);

/** The rows' levels, in standard deviations of the true levels of those that have answers. */
export interface Levels {
  means: number[];
  variances: number[];
  /** The share of the levels' variance that is real, from a method that knows its doubt. */
  reliability?: number;
}

export const levelsOf = remembered((model: Model): Levels => {
  const standings = standingsOf(model, 'U');
  const answered = standings.filter((_, row) => coverageIn(model).perRow[row] > 0);
  const centre = mean(answered, ({ level }) => level) ?? 0;
  const seen = sum(answered, ({ level }) => (level - centre) ** 2) / answered.length;
  const doubt = mean(answered, ({ deviation }) => deviation && deviation ** 2);
  const spread = Math.sqrt(seen + (doubt ?? 0)) || 1;
  return {
    means: standings.map(({ level }) => (level - centre) / spread),
    variances: standings.map(({ deviation = 0 }) => (deviation / spread) ** 2),
    reliability: doubt === undefined ? undefined : seen / spread ** 2,
  };
});
