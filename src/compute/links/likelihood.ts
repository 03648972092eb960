import { Matrix } from '../linalg/matrix';
import type { Address } from '../wasm/exports';
import type { Workspace } from '../wasm/workspace';
import { LINKS, type Noise } from './links';
import { tablesOf } from './tables';

/** A link, its noise level and its cuts, laid out in a workspace for the kernels. */
export class Likelihood {
  readonly address: Address;
  /** L: no cell's loss has a larger second derivative in θ. */
  readonly curvatureBound: number;
  /** Whether there are over two levels, and so cuts to be learned. Two levels are cut at 0. */
  readonly isOrdered: boolean;
  private readonly edges: Matrix;

  /** `cuts` are in units of σ. */
  constructor(
    workspace: Workspace,
    readonly noise: Noise,
    private currentCuts = [0],
  ) {
    const { reach, piecesPerUnit, losses, curvatures, roots } = tablesOf(noise.link);
    const middleOf = (table: Float64Array): Address => {
      const pieceBytes = table.byteLength / (2 * reach * piecesPerUnit + 1);
      return workspace.copyIn(table) + reach * piecesPerUnit * pieceBytes;
    };
    const { curvatureBound, orderedCurvatureBound, varianceWeight } = LINKS[noise.link];

    this.isOrdered = currentCuts.length > 1;
    this.curvatureBound =
      (this.isOrdered ? orderedCurvatureBound : curvatureBound) / noise.sigma ** 2;
    this.edges = Matrix.reserve(workspace, currentCuts.length + 1, 4);
    this.cuts = currentCuts;
    this.address = workspace.allocate(workspace.kernels.linkBytes());
    workspace.kernels.describeLink(
      this.address,
      noise.sigma,
      reach,
      piecesPerUnit,
      varianceWeight,
      noise.link === 'probit',
      middleOf(losses),
      middleOf(curvatures),
      middleOf(roots),
      this.edges.rows,
      this.edges.address,
    );
  }

  get cuts(): number[] {
    return this.currentCuts;
  }

  set cuts(cuts: number[]) {
    this.currentCuts = cuts;
    const edges = [-Infinity, ...cuts, Infinity];
    const ofLevels = edges.slice(1).flatMap((upper, level) => {
      const lower = edges[level];
      return [-lower, upper, -Math.log(-Math.expm1(lower - upper)), 0];
    });
    this.edges.values.set(ofLevels);
  }
}
