// The model file: one JSON object, with its large arrays in base64. docs/your-data.md describes it.
import { z } from 'zod';
import { STOP_REASONS } from '../engine/driver';
import { InputError } from '../engine/errors';
import { LIMITS } from '../engine/limits';
import type { Shape } from '../engine/linalg/factors';
import { areRising } from '../engine/links/cuts';
import { LINK_NAMES } from '../engine/links/links';
import { levelCountOf, type Observations } from '../engine/observations';
import { packedLength } from '../engine/posterior/beliefs';
import { METHOD_IDS } from '../engine/solvers/registry';
import type { Answers, Model } from './model';
import { packedArray, packedJson } from './packed-array';
import { pastLimit } from './reading/wording';

const FORMAT = 'onebit-model';
const VERSION = 1;
const LARGEST_FILE = `${LIMITS.modelBytes / 1e6} MB`;

/** Bayes keeps its two offsets as two more factors. */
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

function isWellFormed(cells: Observations): boolean {
  const { rows, columns, rowStarts, columnIndices, levels } = cells;
  if (rowStarts.length !== rows + 1 || columnIndices.length !== levels.length) return false;
  if (cells.isGraph && rows !== columns) return false;
  if (rowStarts[0] !== 0 || rowStarts[rows] !== levels.length) return false;
  for (let row = 0; row < rows; row++) {
    if (rowStarts[row] > rowStarts[row + 1]) return false;
    const own = columnIndices.subarray(rowStarts[row], rowStarts[row + 1]);
    if (own.some((column, k) => column <= (own[k - 1] ?? -1) || column >= columns)) return false;
  }
  return levels.every((level) => level < levelCountOf(cells));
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

const header = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

const modelFile = header
  .extend({ report, rowIds: ids, columnIds: ids, observations, estimate })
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

/** Room for the report, the priors and the names of the fields. */
const SMALL_PARTS_BYTES = 1e6;

function jsonBytesOf(ids: string[]): number {
  const encoder = new TextEncoder();
  return ids.reduce((sum, id) => sum + encoder.encode(JSON.stringify(id)).length + 1, 0);
}

/**
 * Refuses a model whose file would be too large to open. Before there is an estimate, it counts on
 * factors of `leastRank`.
 */
export function checkModelSize(model: Answers & Partial<Model>, leastRank = 1): void {
  const { rowIds, columnIds, observations, estimate } = model;
  const parts = [estimate?.factors, estimate?.beliefs?.means, estimate?.beliefs?.moments];
  const width = parts.reduce((sum, part) => sum + (part?.rank ?? 0), 0) || leastRank;
  const factorBytes = Float64Array.BYTES_PER_ELEMENT * width * (rowIds.length + columnIds.length);
  const { rowStarts, columnIndices, levels } = observations;
  const cellBytes = rowStarts.byteLength + columnIndices.byteLength + levels.byteLength;
  const idBytes = jsonBytesOf(rowIds) + jsonBytesOf(columnIds);
  const bytes = (4 / 3) * (factorBytes + cellBytes) + idBytes + SMALL_PARTS_BYTES;
  if (bytes <= LIMITS.modelBytes) return;
  throw pastLimit(
    'The model file would be larger than',
    LARGEST_FILE,
    'Use a part of the table or a lower rank, or run "onebit predict" on the table itself.',
  );
}

/** The file in pieces. The same model always gives the same text: nothing depends on the clock. */
export function modelPieces(model: Model): Iterable<string> {
  checkModelSize(model);
  const { rowIds, columnIds, observations, estimate } = model;
  const parts = { report: report.parse(model.report), rowIds, columnIds, observations, estimate };
  return packedJson({ format: FORMAT, version: VERSION, ...parts });
}

export function writeModel(model: Model): string {
  return [...modelPieces(model)].join('');
}

const DAMAGED = 'Use an undamaged copy, or fit the table again.';

/** Whether a file begins as a model file does, so that it can be told from a table. */
export async function isModelFile(file: Blob): Promise<boolean> {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`).test(
    await file.slice(0, 200).text(),
  );
}

export async function readModel(file: Blob): Promise<Model> {
  if (file.size > LIMITS.modelBytes) {
    throw pastLimit('This model file is larger than', LARGEST_FILE, DAMAGED);
  }
  let json: unknown;
  try {
    json = JSON.parse(await file.text());
  } catch {
    if (await isModelFile(file)) {
      throw new InputError(`The model file is cut short or damaged. ${DAMAGED}`);
    }
  }

  const { data: found } = header.safeParse(json);
  if (!found) {
    throw new InputError(
      'This is not a Onebit model file. Save one from the app, or with "onebit fit --model".',
    );
  }
  if (found.version > VERSION) {
    throw new InputError(
      `The model file has format version ${found.version}, and this Onebit reads up to ` +
        `version ${VERSION}. Update Onebit to open it.`,
    );
  }

  const { data, error } = modelFile.safeParse(json);
  if (error) {
    const place = error.issues[0].path.join('.') || 'its sizes';
    throw new InputError(`The model file is damaged at ${place}. ${DAMAGED}`);
  }
  const { report, rowIds, columnIds, observations, estimate } = data;
  return { report, rowIds, columnIds, observations, estimate };
}
