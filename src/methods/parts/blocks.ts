import type { Cells } from '../../compute/cells';
import { Factors, otherSide, type Side } from '../../compute/linalg/factors';
import type { Matrix } from '../../compute/linalg/matrix';

/** Of the mean trace. Without it, the block of a row with fewer cells than the rank is singular. */
const DIAGONAL_SHARE = 1e-9;

/** The Hessian's diagonal blocks: Σ w v vᵀ + ridge I for each row, and the like for each column. */
export class DiagonalBlocks {
  private readonly outerProducts: Factors;
  private readonly blocks: Factors;

  constructor(
    private readonly cells: Cells,
    private readonly width: number,
    private readonly ridge: number,
    private readonly diagonalShare = DIAGONAL_SHARE,
  ) {
    this.blocks = Factors.allocate(cells.workspace, cells, (width * (width + 1)) / 2);
    this.outerProducts = this.blocks.zerosLike();
  }

  /** Builds and factors one side's blocks at a point. */
  update(side: Side, point: Factors, curvatures: Matrix): void {
    const { cells, width, ridge } = this;
    const { packOuterProducts, factorBlocks } = cells.workspace.kernels;
    const other = otherSide(side);
    const outerProducts = this.outerProducts[other];
    const blocks = this.blocks[side];

    packOuterProducts(outerProducts.address, point[other].address, outerProducts.rows, width);
    const weights = cells.sparseMatrix(curvatures);
    if (side === 'U') weights.multiply(outerProducts, blocks);
    else weights.multiplyTransposed(outerProducts, blocks);
    factorBlocks(blocks.address, blocks.rows, width, ridge, this.diagonalShare);
  }

  /** Multiplies each row of one side of `vector` by the inverse of its block, in place. */
  solve(side: Side, vector: Factors): void {
    const { address, rows } = this.blocks[side];
    this.cells.workspace.kernels.solveBlocks(address, vector[side].address, rows, this.width);
  }
}
