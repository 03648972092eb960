// Piecewise polynomials through which the kernels read a link. Piece k is centred on
// z = k / piecesPerUnit, and interpolates two functions at its Chebyshev nodes.
import { type LinkName, LINKS } from './links';

/** Degree 7, as `lookUp` in the kernels expects. */
const TERMS = 8;

/** Fine enough for a relative error under 1e-11 where the loss falls fastest, at the right end. */
const GRIDS: Record<LinkName, Grid> = {
  logistic: { reach: 48, piecesPerUnit: 4 },
  probit: { reach: 12, piecesPerUnit: 32 },
};

interface Grid {
  /** The tables cover |z| up to here. */
  reach: number;
  piecesPerUnit: number;
}

/** Each table is pieces × terms × 2 functions, with the piece at z = 0 in the middle. */
export interface LinkTables extends Grid {
  losses: Float64Array;
  curvatures: Float64Array;
  roots: Float64Array;
}

const NODES = Array.from({ length: TERMS }, (_, k) => Math.cos(((k + 0.5) * Math.PI) / TERMS) / 2);

/** Turns a function's values at the nodes into its polynomial's coefficients (Björck-Pereyra). */
function interpolateInPlace(values: Float64Array): void {
  for (let k = 0; k < TERMS - 1; k++) {
    for (let i = TERMS - 1; i > k; i--) {
      values[i] = (values[i] - values[i - 1]) / (NODES[i] - NODES[i - k - 1]);
    }
  }
  for (let k = TERMS - 2; k >= 0; k--) {
    for (let i = k; i < TERMS - 1; i++) values[i] -= NODES[k] * values[i + 1];
  }
}

function tabulate(grid: Grid, lanes: ((z: number) => number)[]): Float64Array {
  const middle = grid.reach * grid.piecesPerUnit;
  const table = new Float64Array((2 * middle + 1) * TERMS * 2);
  const polynomial = new Float64Array(TERMS);
  lanes.forEach((exact, lane) => {
    for (let piece = 0; piece <= 2 * middle; piece++) {
      for (let k = 0; k < TERMS; k++) {
        polynomial[k] = exact((piece - middle + NODES[k]) / grid.piecesPerUnit);
      }
      interpolateInPlace(polynomial);
      for (let k = 0; k < TERMS; k++) table[(piece * TERMS + k) * 2 + lane] = polynomial[k];
    }
  });
  return table;
}

function computeTables(name: LinkName): LinkTables {
  const grid = GRIDS[name];
  const { loss, hazard, curvature, probability } = LINKS[name];
  const root = (z: number): number => Math.sqrt(probability(z));
  return {
    ...grid,
    losses: tabulate(grid, [loss, hazard]),
    curvatures: tabulate(grid, [hazard, curvature]),
    roots: tabulate(grid, [root, (z) => root(-z)]),
  };
}

const computed: Partial<Record<LinkName, LinkTables>> = {};

export function tablesOf(name: LinkName): LinkTables {
  return (computed[name] ??= computeTables(name));
}
