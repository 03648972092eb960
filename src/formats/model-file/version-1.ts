// Version 1 of the model file, which is only read.
// docs/stored-formats.md describes it.
import { z } from 'zod';
import { LIMITS } from '../../base/limits';
import { type LowRank, type Shape, SIDES } from '../../compute/linalg/factors';
import { areRising } from '../../compute/links/cuts';
import { packedLength, type Posterior } from '../../methods/bayes/posterior';
import type { Model } from '../../model/train';
import {
  answersOf,
  ids,
  lowRank,
  noise,
  number,
  observations,
  positive,
  ratings,
  report,
  scale,
} from './parts';

/** In this version, a posterior's two offsets are two more factors. */
const WIDEST_FACTORS = LIMITS.rank + 2;

const prior = z.object({ means: z.array(number), variances: z.array(positive) });

const beliefs = z
  .object({ means: lowRank, moments: lowRank, priors: z.object({ U: prior, V: prior }) })
  .refine(({ means }) => means.rank >= 2 && means.rank <= WIDEST_FACTORS)
  .refine(({ means, moments }) => moments.rank === packedLength(means.rank))
  .refine(({ means, priors: { U, V } }) =>
    [U.means, U.variances, V.means, V.variances].every((list) => list.length === means.rank - 1),
  );

const estimate = z.object({
  factors: lowRank.refine(({ rank }) => rank <= WIDEST_FACTORS),
  scale,
  noise,
  beliefs: beliefs.optional(),
  ordered: ratings.safeExtend({ cuts: z.array(number).refine(areRising) }).optional(),
});

export const fileSchema = z
  .object({ version: z.literal(1), report, rowIds: ids, columnIds: ids, observations, estimate })
  .refine(({ rowIds, columnIds, observations, estimate: { factors, beliefs } }) =>
    [observations, factors, beliefs?.means, beliefs?.moments].every(
      (part?: Shape) => !part || (part.rows === rowIds.length && part.columns === columnIds.length),
    ),
  )
  .refine(({ estimate: { factors, beliefs } }) => !beliefs || beliefs.means.rank === factors.rank)
  .refine(({ observations: { ratings }, estimate: { ordered } }) =>
    ordered
      ? ordered.cuts.length + 1 === ordered.labels.length &&
        ordered.labels.length === ratings?.labels.length
      : !ratings,
  );

type File = z.infer<typeof fileSchema>;

/** Its slopes are the constant ones, and its columns' offsets hold the level. */
function posteriorOf(means: LowRank, moments: LowRank): Posterior {
  const [U, V] = SIDES.map((side) =>
    means[side].map((mean, at) => {
      const [index, k] = [Math.floor(at / means.rank), at % means.rank];
      return Math.max(0, moments[side][index * moments.rank + packedLength(k + 1) - 1] - mean ** 2);
    }),
  );
  return { means, variances: { ...means, U, V }, level: 0, moments };
}

export function decode(file: File): Model {
  const { factors, scale, noise, beliefs, ordered } = file.estimate;
  return {
    ...answersOf(file.observations),
    rows: { ids: file.rowIds },
    columns: { ids: file.columnIds },
    estimate: {
      factors,
      scale,
      noise,
      posterior: beliefs && posteriorOf(beliefs.means, beliefs.moments),
      ordered: ordered && { cuts: ordered.cuts, firstYes: ordered.firstYes },
    },
    report: file.report,
  };
}
