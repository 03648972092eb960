// Version 1 of the model file, field by field, so that the structs are free to change.
// docs/stored-formats.md describes it.
import { z } from 'zod';
import { LIMITS } from '../../base/limits';
import type { LowRank, Shape } from '../../compute/linalg/factors';
import { areRising } from '../../compute/links/cuts';
import { LINK_NAMES } from '../../compute/links/links';
import type { Observations } from '../../compute/observations';
import type { KindData } from '../../data/kinds';
import { asRatings, type Ratings } from '../../data/kinds/levels';
import { packedLength } from '../../methods/bayes/posterior';
import { STOP_REASONS } from '../../methods/driver';
import { METHOD_IDS } from '../../methods/registry';
import type { Model } from '../../model/train';
import { packedArray } from './packed-array';

/** In this version, a posterior's two offsets are two more factors. */
const WIDEST_FACTORS = LIMITS.rank + 2;

const count = z.int().min(0);
const label = z.string().max(2 * LIMITS.labelCharacters);
const ids = z
  .array(label)
  .min(1)
  .max(LIMITS.ids)
  .refine((all) => new Set(all).size === all.length);
/** Far past any fit, and small enough that products of four such numbers stay finite. */
const LARGEST = 1e60;
const number = z.number().min(-LARGEST).max(LARGEST);
const positive = number.min(1 / LARGEST);
const numberArray = packedArray<Float64Array>(Float64Array).refine((values) =>
  values.every((value) => Math.abs(value) <= LARGEST),
);

const lowRank = z
  .object({ rows: count, columns: count, rank: count.min(1), U: numberArray, V: numberArray })
  .refine(
    ({ rows, columns, rank, U, V }) => U.length === rows * rank && V.length === columns * rank,
  );

const prior = z.object({ means: z.array(number), variances: z.array(positive) });

const beliefs = z
  .object({ means: lowRank, moments: lowRank, priors: z.object({ U: prior, V: prior }) })
  .refine(({ means }) => means.rank >= 2 && means.rank <= WIDEST_FACTORS)
  .refine(({ means, moments }) => moments.rank === packedLength(means.rank))
  .refine(({ means, priors: { U, V } }) =>
    [U.means, U.variances, V.means, V.variances].every((list) => list.length === means.rank - 1),
  );

function isWellFormed(cells: Observations & StoredKind): boolean {
  const { rows, columns, rowStarts, columnIndices, levels } = cells;
  if (rowStarts.length !== rows + 1 || columnIndices.length !== levels.length) return false;
  if (cells.isGraph && rows !== columns) return false;
  if (rowStarts[0] !== 0 || rowStarts[rows] !== levels.length) return false;
  for (let row = 0; row < rows; row++) {
    if (rowStarts[row] > rowStarts[row + 1]) return false;
    const own = columnIndices.subarray(rowStarts[row], rowStarts[row + 1]);
    if (own.some((column, k) => column <= (own[k - 1] ?? -1) || column >= columns)) return false;
  }
  return levels.every((level) => level < (cells.ratings?.labels.length ?? 2));
}

const ratings = z
  .object({
    labels: z.array(label).min(2).max(LIMITS.levels),
    values: z.array(number).refine(areRising),
    firstYes: z.int().min(1),
  })
  .refine(
    ({ labels, values, firstYes }) => values.length === labels.length && firstYes < labels.length,
  );

const observations = z
  .object({
    rows: count,
    columns: count,
    rowStarts: packedArray<Int32Array>(Int32Array),
    columnIndices: packedArray<Int32Array>(Int32Array),
    levels: packedArray<Uint8Array>(Uint8Array),
    ratings: ratings.optional(),
    yesesOnly: z.boolean().optional(),
    isGraph: z.boolean().optional(),
  })
  .refine(isWellFormed);

const alpha = z.number().optional();

const report = z.object({
  method: z.enum(METHOD_IDS),
  rank: count,
  alpha,
  iterations: count,
  objective: z.number(),
  stop: z.enum(STOP_REASONS),
  warnings: z.array(z.string()),
});

const estimate = z.object({
  factors: lowRank.refine(({ rank }) => rank <= WIDEST_FACTORS),
  scale: z.enum(['theta', 'probability']),
  noise: z.object({ link: z.enum(LINK_NAMES), sigma: positive }),
  beliefs: beliefs.optional(),
  ordered: ratings.safeExtend({ cuts: z.array(number).refine(areRising) }).optional(),
});

export const fileSchema = z
  .object({ report, rowIds: ids, columnIds: ids, observations, estimate })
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

/** How version 1 of every stored format tells the kind of answers. */
export interface StoredKind {
  ratings?: Ratings;
  yesesOnly?: boolean;
}

export function storedKind(kind: KindData): StoredKind {
  if (kind.name !== 'levels') return { yesesOnly: kind.name === 'list' || undefined };
  return { ratings: { labels: kind.labels, values: kind.values, firstYes: kind.firstYes } };
}

export function kindFromStored({ ratings, yesesOnly }: StoredKind): KindData {
  return ratings ? { name: 'levels', ...ratings } : { name: yesesOnly ? 'list' : 'yes-no' };
}

function encodeFactors({ rows, columns, rank, U, V }: LowRank): File['estimate']['factors'] {
  return { rows, columns, rank, U, V };
}

export function encode(model: Model): File {
  const { rows, columns, rowStarts, columnIndices, levels, isGraph } = model.observations;
  const { factors, scale, noise, posterior, ordered } = model.estimate;
  const { ratings, yesesOnly } = storedKind(model.kind);
  return {
    report: report.parse(model.report),
    rowIds: model.rows.ids,
    columnIds: model.columns.ids,
    observations: { rows, columns, rowStarts, columnIndices, levels, ratings, yesesOnly, isGraph },
    estimate: {
      factors: encodeFactors(factors),
      scale,
      noise: { link: noise.link, sigma: noise.sigma },
      beliefs: posterior && {
        means: encodeFactors(posterior.means),
        moments: encodeFactors(posterior.moments),
        priors: posterior.priors,
      },
      ordered: ratings && ordered && { ...ratings, cuts: ordered.cuts },
    },
  };
}

export function decode(file: File): Model {
  const { ratings, yesesOnly, ...cells } = file.observations;
  const { factors, scale, noise, beliefs, ordered } = file.estimate;
  return {
    ...(ratings
      ? asRatings(cells, ratings)
      : { observations: cells, kind: kindFromStored({ yesesOnly }) }),
    rows: { ids: file.rowIds },
    columns: { ids: file.columnIds },
    estimate: {
      factors,
      scale,
      noise,
      posterior: beliefs,
      ordered: ordered && { cuts: ordered.cuts, firstYes: ordered.firstYes },
    },
    report: file.report,
  };
}
