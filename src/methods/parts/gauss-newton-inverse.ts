// An approximate inverse of the Gauss-Newton matrix of U Vᵀ, from its diagonal blocks.
import type { Cells } from '../../compute/cells';
import { type Factors, type Side, SIDES } from '../../compute/linalg/factors';
import { Matrix, product } from '../../compute/linalg/matrix';
import { orthonormaliseRow } from '../../compute/linalg/orthonormal';
import { DiagonalBlocks } from './blocks';

/** Of the mean trace. Blocks outlive their point, so a thin row's must not be all but singular. */
const DIAGONAL_SHARE = 1e-3;

/**
 * A change of U within its own column space is one that V can make too, so the blocks alone would
 * make it twice. Taking this share of it away, before and after them, halves it.
 */
const OVERLAP_SHARE = 1 - Math.SQRT1_2;

export class GaussNewtonInverse {
  private readonly blocks: DiagonalBlocks;
  /** Each side's column space, as orthonormal rows. */
  private readonly bases: Record<Side, Matrix>;

  constructor(cells: Cells, rank: number, ridge: number) {
    const { workspace, rows, columns } = cells;
    this.blocks = new DiagonalBlocks(cells, rank, ridge, DIAGONAL_SHARE);
    this.bases = {
      U: Matrix.reserve(workspace, rank, rows),
      V: Matrix.reserve(workspace, rank, columns),
    };
  }

  update(point: Factors, curvatures: Matrix): void {
    for (const side of SIDES) {
      this.blocks.update(side, point, curvatures);
      const basis = this.bases[side].setTranspose(point[side]);
      for (let index = 0; index < basis.rows; index++) orthonormaliseRow(basis, index);
    }
  }

  /** In place. */
  multiply(vector: Factors): void {
    for (const side of SIDES) {
      this.lessenOverlap(side, vector);
      this.blocks.solve(side, vector);
      this.lessenOverlap(side, vector);
    }
  }

  private lessenOverlap(side: Side, { workspace, [side]: own }: Factors): void {
    const basis = this.bases[side];
    workspace.scope(() => own.add(product(basis.transposed, product(basis, own)), -OVERLAP_SHARE));
  }
}
