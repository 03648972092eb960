import { Factors, type LowRank, selectRows } from '../compute/linalg/factors';
import { tileOf, tilesOf } from '../compute/linalg/tiles';
import { LINKS } from '../compute/links/links';
import { Workspace } from '../compute/wasm/workspace';
import type { RowScores } from '../data/forecast';
import { type Estimate, thresholdOf } from '../methods/estimate';

/**
 * The scores of every cell of the given rows, a band at a time. The link of a score is the chance of
 * a yes, or where the model holds the chances themselves, a score is that chance less one half.
 */
export function* scanRows(estimate: Estimate, rows: number[]): Generator<RowScores, void, void> {
  const { factors, posterior, scale, noise } = estimate;
  const { columns } = factors;
  const workspace = new Workspace();
  const load = (source: LowRank): Factors => Factors.copyIn(workspace, selectRows(source, rows));
  const means = load(posterior?.means ?? factors);
  const moments = posterior && load(posterior.moments);
  if (!posterior && scale === 'theta') means.U.scale(1 / noise.sigma);
  const even = scale === 'probability' ? 0.5 : thresholdOf(estimate) / noise.sigma;
  const varianceWeight = moments ? LINKS[noise.link].varianceWeight : 0;

  for (const band of tilesOf(rows.length, columns)) {
    // Nothing else uses this workspace, so the band outlives its scope until the next one.
    const values = workspace.scope(() => {
      const tile = tileOf(means, band);
      const squares = moments ? tileOf(moments, band) : tile;
      workspace.kernels.predictiveScores(
        tile.address,
        squares.address,
        even,
        varianceWeight,
        tile.length,
      );
      return tile.values;
    });
    for (const [offset, row] of rows.slice(band.firstRow, band.endRow).entries()) {
      yield { row, scores: values.subarray(offset * columns, (offset + 1) * columns) };
    }
  }
}
