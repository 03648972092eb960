// The hidden matrix of a simulation: one of the paper's two kinds, or a picture.
import { type Random, randomStream } from '../../base/random';
import type { Task } from '../../base/task';
import { Factors } from '../../compute/linalg/factors';
import { Matrix } from '../../compute/linalg/matrix';
import { largestEntry } from '../../compute/linalg/tiles';
import { truncatedSvd } from '../../compute/linalg/truncated-svd';
import { Workspace } from '../../compute/wasm/workspace';
import type { SimulationSettings } from '../simulation-options';
import { type Picture, shaderOf } from './pictures';

/** Overwrites `truth` with the nearest matrix of its rank to a picture. */
function approximate(truth: Factors, picture: Picture, random: Random): Task<void> {
  const { rows, columns } = truth.shape;
  const shadeAt = shaderOf(picture);
  const shades = Matrix.reserve(truth.workspace, rows, columns);
  const { values } = shades;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = shadeAt((column + 0.5) / columns, (row + 0.5) / rows);
    }
  }
  const operator = {
    multiply: (X: Matrix, out: Matrix) => out.setProduct(shades, X),
    multiplyTransposed: (X: Matrix, out: Matrix) => out.setProduct(shades.transposed, X),
  };
  return truncatedSvd(operator, truth, random);
}

/** Without a picture, uniform factors scaled to max |θ| = 1, or unscaled Student's t factors. */
export function* drawTruth(settings: SimulationSettings, picture?: Picture): Task<Factors> {
  const { rank, spiky, seed } = settings;
  const random = randomStream(seed, 'truth');
  const truth = Factors.allocate(new Workspace(), settings, rank);
  if (picture) {
    yield* approximate(truth, picture, random);
    return truth;
  }
  const draw = (): number =>
    spiky === undefined ? random.uniform() - 0.5 : random.studentT(spiky);
  truth.values.set(Float64Array.from({ length: truth.length }, draw));
  if (spiky === undefined) truth.scale(1 / Math.sqrt(yield* largestEntry(truth)));
  return truth;
}
