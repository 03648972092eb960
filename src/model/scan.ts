import { Factors, selectRows } from '../compute/linalg/factors';
import { Matrix } from '../compute/linalg/matrix';
import { type Tile, tileOf, tilesOf } from '../compute/linalg/tiles';
import { type LinkName, LINKS } from '../compute/links/links';
import { correctionTable } from '../compute/links/marginal';
import { ABSENT } from '../compute/wasm/exports';
import { Workspace } from '../compute/wasm/workspace';
import type { RowScores } from '../data/forecast';
import { type Posterior, varianceFactors } from '../methods/bayes/posterior';
import { type Estimate, mapFactors, thresholdOf, withOneThreshold } from '../methods/estimate';

/** Gives the variances of θ/σ in a band, from its means. */
function variancesBy(
  workspace: Workspace,
  posterior: Posterior,
): (band: Tile, means: Matrix) => Matrix {
  const factors = Factors.copyIn(workspace, posterior.moments ?? varianceFactors(posterior));
  if (!posterior.moments) return (band) => tileOf(factors, band);
  return (band, means) => tileOf(factors, band).add(means.clone().multiplyElements(means), -1);
}

/** Gives what overwrites means with their marginal scores. */
function scorerIn(
  workspace: Workspace,
  link: LinkName,
): (means: Matrix, variances: Matrix) => void {
  const table = link === 'logistic' ? correctionTable() : undefined;
  const axes = table ? workspace.copyIn(Float64Array.from(table.axes)) : ABSENT;
  const values = table ? workspace.copyIn(table.values) : ABSENT;
  return (means, variances) =>
    workspace.kernels.marginalScores(
      means.address,
      variances.address,
      means.length,
      LINKS[link].varianceWeight,
      axes,
      table?.steps ?? 0,
      values,
    );
}

/**
 * The scores of every cell of the given rows, a band at a time. The link of a score is the chance of
 * a yes, or where the model holds the chances themselves, a score is that chance less one half.
 */
export function* scanRows(whole: Estimate, rows: number[]): Generator<RowScores, void, void> {
  const estimate = mapFactors(withOneThreshold(whole), (part) => selectRows(part, rows));
  const { factors, posterior, scale, noise } = estimate;
  const { columns } = factors;
  const workspace = new Workspace();
  const means = Factors.copyIn(workspace, factors);
  if (scale === 'theta') means.U.scale(1 / noise.sigma);
  const even = scale === 'probability' ? 0.5 : thresholdOf(estimate) / noise.sigma;
  const evens = Matrix.reserve(workspace, 1, columns).fill(even);
  const variancesOf = posterior && variancesBy(workspace, posterior);
  const score = posterior && scorerIn(workspace, noise.link);

  for (const band of tilesOf(rows.length, columns)) {
    // Nothing else uses this workspace, so the band outlives its scope until the next one.
    const values = workspace.scope(() => {
      const tile = tileOf(means, band);
      const variances = variancesOf?.(band, tile);
      for (let row = 0; even !== 0 && row < tile.rows; row++) tile.row(row).add(evens, -1);
      if (variances) score?.(tile, variances);
      return tile.values;
    });
    for (const [offset, row] of rows.slice(band.firstRow, band.endRow).entries()) {
      yield { row, scores: values.subarray(offset * columns, (offset + 1) * columns) };
    }
  }
}
