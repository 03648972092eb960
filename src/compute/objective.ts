import type { Cells } from './cells';
import type { Factors } from './linalg/factors';
import type { Matrix } from './linalg/matrix';
import type { Likelihood } from './links/likelihood';
import { ABSENT, type Address } from './wasm/exports';

/** What an evaluation writes besides the value. Slopes and curvatures are per cell, in θ. */
export interface Derivatives {
  gradient?: Factors;
  slopes?: Matrix;
  curvatures?: Matrix;
}

/** Σ −log F(y θ / σ) over the observed cells, with Θ = U Vᵀ, plus ridge/2 (‖U‖² + ‖V‖²). */
export class Objective {
  /** The largest |θ|/σ on an observed cell at the point last evaluated. */
  peak = 0;

  constructor(
    readonly cells: Cells,
    readonly likelihood: Likelihood,
    readonly ridge = 0,
  ) {}

  evaluate(point: Factors, { gradient, slopes, curvatures }: Derivatives = {}): number {
    const { cells, ridge } = this;
    const { loss, peak } = cells.totalOverChunks((totals) => {
      const pass = (gradientU: Address, accumulators: Address): void =>
        cells.run(
          'lossPass',
          this.likelihood.address,
          point.width,
          point.U.address,
          point.V.address,
          totals,
          slopes?.address ?? ABSENT,
          curvatures?.address ?? ABSENT,
          gradientU,
          accumulators,
        );
      if (gradient) cells.sumOverChunks(gradient.V, (sums) => pass(gradient.U.address, sums));
      else pass(ABSENT, ABSENT);
    });
    this.peak = peak;
    if (ridge === 0) return loss;
    gradient?.add(point, ridge);
    return loss + (ridge / 2) * point.dot(point);
  }

  /** The loss of a dense Θ. Writes its slopes into `gradient`, whose gaps must hold zeros. */
  evaluateDense(theta: Matrix, gradient: Matrix): number {
    const { cells, likelihood } = this;
    return cells.totalOverChunks((totals) =>
      cells.run('denseLossPass', likelihood.address, theta.address, totals, gradient.address),
    ).loss;
  }

  /**
   * out = (Jᵀ W J + ridge I) direction, where J is the Jacobian of Θ on the cells. W is the
   * `curvatures`, or else their bound L.
   */
  multiplyByCurvature(
    point: Factors,
    direction: Factors,
    out: Factors,
    { curvatures }: Derivatives = {},
  ): void {
    this.cells.sumOverChunks(out.V, (sums) =>
      this.cells.run(
        'gaussNewtonPass',
        point.width,
        point.U.address,
        point.V.address,
        direction.U.address,
        direction.V.address,
        curvatures?.address ?? ABSENT,
        out.U.address,
        sums,
      ),
    );
    out.combine(curvatures ? 1 : this.likelihood.curvatureBound, out, this.ridge, direction);
  }
}
