// The passes over observed cells in plain TypeScript. The kernels are held to these.
// A vector over both factors is U, then V, each row-major.
import { ORACLE_LINKS } from './links';

export function entry({ U, V, rank }, row, column) {
  let sum = 0;
  for (let k = 0; k < rank; k++) sum += U[row * rank + k] * V[column * rank + k];
  return sum;
}

export function denseOf(factors) {
  return Array.from({ length: factors.rows }, (_, row) =>
    Array.from({ length: factors.columns }, (_, column) => entry(factors, row, column)),
  );
}

export function eachCell({ rows, rowStarts, columnIndices }, visit) {
  for (let row = 0; row < rows; row++) {
    for (let cell = rowStarts[row]; cell < rowStarts[row + 1]; cell++) {
      visit(row, columnIndices[cell], cell);
    }
  }
}

function addToBoth(out, { U, V, rank }, row, column, weight) {
  for (let k = 0; k < rank; k++) {
    out[row * rank + k] += weight * V[column * rank + k];
    out[U.length + column * rank + k] += weight * U[row * rank + k];
  }
}

/** Loss, slopes, curvatures and gradient. `into` lets a benchmark reuse its arrays. */
export function lossPass(
  observations,
  factors,
  { link, sigma },
  into = arraysFor(observations, factors),
) {
  const { rows, rowStarts, columnIndices, levels } = observations;
  const { slopes, curvatures, gradient } = into;
  const derivativesAt = ORACLE_LINKS[link];
  let loss = 0;
  gradient.fill(0);
  for (let row = 0; row < rows; row++) {
    for (let cell = rowStarts[row]; cell < rowStarts[row + 1]; cell++) {
      const column = columnIndices[cell];
      const scale = (2 * levels[cell] - 1) / sigma;
      const ofCell = derivativesAt(scale * entry(factors, row, column));
      loss += ofCell.loss;
      slopes[cell] = scale * ofCell.slope;
      curvatures[cell] = scale * scale * ofCell.curvature;
      addToBoth(gradient, factors, row, column, slopes[cell]);
    }
  }
  return { loss, ...into };
}

export function arraysFor({ levels }, { U, V }) {
  return {
    slopes: new Float64Array(levels.length),
    curvatures: new Float64Array(levels.length),
    gradient: new Float64Array(U.length + V.length),
  };
}

/** Jᵀ W J direction */
export function gaussNewtonPass(observations, point, direction, weights) {
  const out = new Float64Array(point.U.length + point.V.length);
  const [movedU, movedV] = [
    { ...point, U: direction.U },
    { ...point, V: direction.V },
  ];
  eachCell(observations, (row, column, cell) => {
    const change = entry(movedU, row, column) + entry(movedV, row, column);
    addToBoth(out, point, row, column, weights[cell] * change);
  });
  return out;
}

export function sumOfSquares(values) {
  return values.reduce((sum, value) => sum + value * value, 0);
}
