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

  /** Cuts are in units of σ. With `columnCuts`, each column has its own in their place. */
  constructor(
    workspace: Workspace,
    readonly noise: Noise,
    private currentCuts = [0],
    columnCuts?: Float64Array,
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
    const levelCount = currentCuts.length + 1;
    const allCuts = columnCuts ?? currentCuts;
    this.edges = Matrix.reserve(workspace, (allCuts.length / currentCuts.length) * levelCount, 4);
    this.writeEdges(allCuts);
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
      levelCount,
      columnCuts ? levelCount : 0,
      this.edges.address,
    );
  }

  get cuts(): number[] {
    return this.currentCuts;
  }

  set cuts(cuts: number[]) {
    this.currentCuts = cuts;
    this.writeEdges(cuts);
  }

  private writeEdges(allCuts: ArrayLike<number>): void {
    const { values, rows } = this.edges;
    const top = this.currentCuts.length;
    for (let index = 0, next = 0; index < rows; index++) {
      const level = index % (top + 1);
      const lower = level === 0 ? -Infinity : allCuts[next++];
      const upper = level === top ? Infinity : allCuts[next];
      values[4 * index] = -lower;
      values[4 * index + 1] = upper;
      values[4 * index + 2] = -Math.log(-Math.expm1(lower - upper));
    }
  }
}
