import { partsFor } from '../compute/chunks';
import { type LowRank, selectRows } from '../compute/linalg/factors';
import { Matrix } from '../compute/linalg/matrix';
import { wholeFours } from '../compute/linalg/singles';
import { tilesOf } from '../compute/linalg/tiles';
import { scoringOf } from '../compute/links/marginal';
import { ABSENT, type Address } from '../compute/wasm/exports';
import type { Runtime } from '../compute/wasm/runtime';
import { Workspace } from '../compute/wasm/workspace';
import type { RowScores } from '../data/forecast';
import { varianceFactors } from '../methods/bayes/posterior';
import { type Estimate, mapFactors, thresholdOf, withOneThreshold } from '../methods/estimate';

/** Factors of θ/σ less the value at which a yes is as likely as a no. */
function centredMeans(estimate: Estimate): LowRank {
  const { factors, scale, noise } = estimate;
  const even = scale === 'probability' ? 0.5 : thresholdOf(estimate) / noise.sigma;
  const unit = scale === 'theta' ? noise.sigma : 1;
  const rank = factors.rank + 1;
  const widened = (vectors: Float64Array, last: number): Float64Array => {
    const wider = new Float64Array((vectors.length / factors.rank) * rank).fill(last);
    for (let from = 0, to = 0; from < vectors.length; from += factors.rank, to += rank) {
      for (let k = 0; k < factors.rank; k++) wider[to + k] = vectors[from + k];
    }
    return wider;
  };
  const U = unit === 1 ? factors.U : factors.U.map((value) => value / unit);
  if (even === 0) return { ...factors, U };
  return { ...factors, rank, U: widened(U, -even), V: widened(factors.V, 1) };
}

/** Gives a product's operands for `scoresPass`, from a given row on. */
function operandsIn(
  workspace: Workspace,
  factors?: LowRank,
): (row: number) => [Address, Address, number] {
  if (!factors) return () => [ABSENT, ABSENT, 0];
  const { rows, columns, rank } = factors;
  const U = Matrix.from(workspace, rows, rank, factors.U);
  const panels = Matrix.reserve(workspace, wholeFours(columns), rank).address;
  workspace.scope(() =>
    workspace.kernels.packPanels(panels, workspace.copyIn(factors.V), columns, rank),
  );
  return (row) => [U.addressOf(row), panels, rank];
}

/**
 * The scores of every cell of the given rows, a band at a time. The link of a score is the chance of
 * a yes, or where the model holds the chances themselves, a score is that chance less one half.
 */
export function* scanRows(
  whole: Estimate,
  rows: number[],
  runtime?: Runtime,
): Generator<RowScores, void, void> {
  const estimate = mapFactors(withOneThreshold(whole), (part) => selectRows(part, rows));
  const { factors, posterior, noise } = estimate;
  const { columns } = factors;
  const workspace = new Workspace(runtime);
  const means = operandsIn(workspace, centredMeans(estimate));
  const variances = operandsIn(workspace, posterior && varianceFactors(posterior));
  const scoring = posterior ? workspace.copyIn(scoringOf(noise.link)) : ABSENT;

  for (const { firstRow, endRow } of tilesOf(rows.length, columns)) {
    const height = endRow - firstRow;
    const parts = partsFor(height * columns * factors.rank, columns);
    // Nothing else uses this workspace, so the band outlives its scope until the next one.
    const values = workspace.scope(() => {
      const band = Matrix.reserve(workspace, height, columns);
      const work = Matrix.reserve(workspace, parts, workspace.kernels.scoresWork(height));
      const operands = [...means(firstRow), ...variances(firstRow), scoring, work.address] as const;
      workspace.runParts('scoresPass', parts, band.address, height, columns, ...operands);
      return band.values;
    });
    for (const [offset, row] of rows.slice(firstRow, endRow).entries()) {
      yield { row, scores: values.subarray(offset * columns, (offset + 1) * columns) };
    }
  }
}
