// Which rows and columns the heatmaps draw, and in what order.
import { range, sort } from 'd3-array';
import { Factors, type LowRank } from '../../compute/linalg/factors';
import { balance } from '../../compute/linalg/orthonormal';
import { Workspace } from '../../compute/wasm/workspace';
import type { Scenario } from '../../data/simulate';
import { bookletCountOf } from '../../data/simulated/masks';

export interface View {
  rows: number[];
  columns: number[];
  /** False for a picture, which is drawn as it is. */
  isSorted: boolean;
}

/** About the pixels across a heatmap. With more, answers and gaps would blur together. */
const MOST_DRAWN = 150;

function sampleOf(order: number[]): number[] {
  if (order.length <= MOST_DRAWN) return order;
  const spacing = (order.length - 1) / (MOST_DRAWN - 1);
  return range(MOST_DRAWN).map((index) => order[Math.round(index * spacing)]);
}

/**
 * An order that shows the structure: that of the leading factor, or where there are two, of the
 * angle between them, which turns their pattern into diagonal bands. Each block is sorted by itself.
 */
function orderOf(vectors: Float64Array, width: number, blocks: number): number[] {
  const count = vectors.length / width;
  const keyOf = (index: number): number => {
    const [first, second] = vectors.subarray(index * width, (index + 1) * width);
    return -(width === 1 ? first : Math.atan2(second, first));
  };
  return sort(range(count), (index) => Math.floor((index * blocks) / count), keyOf);
}

export function sortedView({ U, V, rank }: LowRank, blocks = 1): View {
  const [rows, columns] = [U, V].map((vectors) => sampleOf(orderOf(vectors, rank, blocks)));
  return { rows, columns, isSorted: true };
}

export function simulatedView(truth: LowRank, scenario: Scenario): View {
  if (scenario.picture) {
    const [rows, columns] = [truth.rows, truth.columns].map((count) => sampleOf(range(count)));
    return { rows, columns, isSorted: false };
  }
  const blocks = scenario.gaps === 'booklets' ? bookletCountOf(scenario) : 1;
  return sortedView(balance(Factors.copyIn(new Workspace(), truth)).copyOut(), blocks);
}
