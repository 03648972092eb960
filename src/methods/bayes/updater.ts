import type { Cells } from '../../compute/cells';
import { Factors, otherSide, type Side } from '../../compute/linalg/factors';
import { Matrix, sumOfRows } from '../../compute/linalg/matrix';
import { Likelihood } from '../../compute/links/likelihood';
import type { LinkName } from '../../compute/links/links';
import { ABSENT, type Address } from '../../compute/wasm/exports';
import type { Workspace } from '../../compute/wasm/workspace';
import { matchedCuts } from './match-cuts';
import { factorCountOf, freeCoordinates, packedIndex, type Posterior } from './posterior';
import { quadratureRules } from './quadrature';

/** A prior variance changes at most this many times in a sweep, and never falls under the floor. */
const MOST_VARIANCE_CHANGE = 4;
const LEAST_VARIANCE = 1e-6;

/** Posterior in a workspace, and the steps that improve them. */
export class PosteriorUpdater {
  readonly means: Factors;
  readonly moments: Factors;
  readonly priors: Posterior['priors'];
  /** The number of factors, without the offsets. */
  readonly rank: number;
  readonly likelihood: Likelihood;
  private readonly rules: Address;

  constructor(
    private readonly workspace: Workspace,
    posterior: Posterior,
    link: LinkName,
    cuts?: number[],
  ) {
    this.means = Factors.copyIn(workspace, posterior.means);
    this.moments = Factors.copyIn(workspace, posterior.moments);
    this.priors = structuredClone(posterior.priors);
    this.rank = factorCountOf(posterior);
    this.likelihood = new Likelihood(workspace, { link, sigma: 1 }, cuts);
    this.rules = workspace.copyIn(quadratureRules(link));
  }

  /**
   * One Newton step for all of a side. `cells` has that side as its rows. Given how many cells
   * have each level, it moves the cuts as well.
   */
  update(side: Side, cells: Cells, damping: number, levelCounts?: number[]): void {
    const { workspace, likelihood } = this;
    workspace.scope(() => {
      if (!levelCounts) return this.runPass(side, cells, damping, ABSENT);
      const shares = Matrix.reserve(workspace, likelihood.cuts.length, 2);
      cells.sumOverChunks(shares, (sums) => this.runPass(side, cells, damping, sums));
      const { link } = likelihood.noise;
      likelihood.cuts = matchedCuts(likelihood.cuts, shares.values, levelCounts, link);
    });
  }

  private runPass(side: Side, cells: Cells, damping: number, shares: Address): void {
    const { workspace, means, moments, rank } = this;
    const other = otherSide(side);
    const work = Matrix.reserve(
      workspace,
      cells.chunkCount,
      workspace.kernels.posteriorWork(means.width),
    );
    cells.run(
      'posteriorPass',
      this.likelihood.address,
      this.rules,
      means.width,
      freeCoordinates(other, rank)[rank],
      means[side].address,
      moments[side].address,
      means[other].address,
      moments[other].address,
      this.priorByCoordinate(side).address,
      damping,
      work.address,
      shares,
    );
  }

  /** The prior's means, then its precisions, with zeros at the constant. */
  private priorByCoordinate(side: Side): Matrix {
    const { means, variances } = this.priors[side];
    const prior = Matrix.zeros(this.workspace, 2, this.means.width);
    freeCoordinates(side, this.rank).forEach((coordinate, k) => {
      prior.row(0).values[coordinate] = means[k];
      prior.row(1).values[coordinate] = 1 / variances[k];
    });
    return prior;
  }

  /** Fits a side's prior to its posteriors, by MacKay's fixed-point rule. */
  learnPrior(side: Side, answerCount: number): void {
    const means = this.means[side];
    const count = means.rows;
    const [sums, sumsOfSquares, sumsOfMoments] = this.workspace.scope(() =>
      [means, means.clone().multiplyElements(means), this.moments[side]].map((matrix) =>
        sumOfRows(matrix).values.slice(),
      ),
    );
    const prior = this.priors[side];
    // No offset is known better than the overall level, which all the answers together measure.
    const overallVariance = 1 / (answerCount * this.likelihood.curvatureBound);

    freeCoordinates(side, this.rank).forEach((coordinate, k) => {
      const [sum, squares] = [sums[coordinate], sumsOfSquares[coordinate]];
      const secondMoments = sumsOfMoments[packedIndex(coordinate, coordinate)];
      const old = prior.variances[k];
      const wellDetermined = Math.max(1, count - (secondMoments - squares) / old);
      const proposed = (squares - (sum * sum) / count) / wellDetermined;
      const floor = k === this.rank ? overallVariance : 0;
      const lowest = Math.max(LEAST_VARIANCE, floor, old / MOST_VARIANCE_CHANGE);
      prior.means[k] = sum / count;
      prior.variances[k] = Math.max(lowest, Math.min(old * MOST_VARIANCE_CHANGE, proposed));
    });
  }

  /** Σ E[θ²] over every cell, observed or not. */
  totalSecondMoment(): number {
    const { U, V } = this.moments;
    return this.workspace.scope(() => sumOfRows(U).dot(sumOfRows(V)));
  }

  copyOut(): Posterior {
    const priors = structuredClone(this.priors);
    return { means: this.means.copyOut(), moments: this.moments.copyOut(), priors };
  }
}
