// The WebAssembly loss pass against plain JavaScript and the tests' oracle, on the same cells.
import { strict as assert } from 'node:assert';
import { Factors } from '../src/compute/linalg/factors';
import { LINK_NAMES } from '../src/compute/links/links';
import { arraysFor, lossPass } from '../test/oracle/passes';
import { posed, simulated } from '../test/support/problems';
import { plainGradient } from './plain';
import { rounded, timeInterleaved } from './timing';

async function compare(link: string, rank: number): Promise<object> {
  const size = { rows: 1000, columns: 1000, fraction: 0.3 };
  const { observations, truth, noise } = simulated({ ...size, sigma: 0.18, rank, link });
  const { workspace, cells, objective } = posed(observations, noise);
  const point = Factors.copyIn(workspace, truth);
  const everything = {
    gradient: point.zerosLike(),
    slopes: cells.allocateValues(),
    curvatures: cells.allocateValues(),
  };
  const arrays = arraysFor(observations, truth);
  const works = {
    simd: () => objective.evaluate(point, everything),
    plain: () => plainGradient(observations, truth, noise).loss,
    oracle: () => lossPass(observations, truth, noise, arrays),
  };
  assert(Math.abs(works.plain() / works.simd() - 1) < 1e-5, 'The two losses differ.');

  const { simd, plain, oracle } = await timeInterleaved(works, { rounds: 9 });
  return {
    link,
    rank,
    'SIMD ns/cell': rounded((1e6 * simd) / cells.count),
    'plain / SIMD': rounded(plain / simd),
    'oracle / SIMD': rounded(oracle / simd),
  };
}

export async function benchKernels(): Promise<void> {
  console.log('Loss, slope, curvature and gradient over 300,000 cells (plain has no curvature)');
  const rows = [];
  for (const link of LINK_NAMES) {
    for (const rank of [1, 5, 10]) rows.push(await compare(link, rank));
  }
  console.table(rows);
}
