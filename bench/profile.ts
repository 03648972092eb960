// Where a fit's time goes: into each kind of pass, which threads share, or between the passes.
import { range } from 'd3-array';
import { Matrix } from '../src/compute/linalg/matrix';
import { serialRuntime } from '../src/compute/wasm/runtime';
import { Workspace } from '../src/compute/wasm/workspace';
import { fitted, readCase } from '../test/support/problems';
import { readMovieLens } from './movielens';
import { median, rounded } from './timing';

const ROUNDS = 5;

/** A cell's column and its level. */
const CELL_BYTES = 5;

/** The time to read as many bytes as the cells take, once: no pass can be quicker. */
function readingMs({ levels }): number {
  const bytes = Matrix.zeros(new Workspace(), 1, Math.ceil((CELL_BYTES * levels.length) / 8));
  const times = range(9).map(() => {
    const startedAt = performance.now();
    bytes.dot(bytes);
    return performance.now() - startedAt;
  });
  return median(times);
}

function profile(observations, settings: object): object {
  const passes = new Map<string, { count: number; ms: number }>();
  let totalMs = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const runtime = serialRuntime();
    const runPass = (pass): void => {
      const startedAt = performance.now();
      runtime.runPass(pass);
      const { count = 0, ms = 0 } = passes.get(pass.kernel) ?? {};
      passes.set(pass.kernel, { count: count + 1, ms: ms + performance.now() - startedAt });
    };
    totalMs += fitted(observations, settings, { runtime: { ...runtime, runPass } }).totalMs;
  }

  const share = (ms: number): string => `${Math.round((100 * ms) / totalMs)}%`;
  const inPasses = [...passes.values()].reduce((sum, { ms }) => sum + ms, 0);
  const shares = [...passes].map(([kernel, { count, ms }]) => [
    kernel,
    `${share(ms)} in ${count / ROUNDS}`,
  ]);
  return {
    ms: rounded(totalMs / ROUNDS),
    'one read, ms': rounded(readingMs(observations)),
    serial: share(totalMs - inPasses),
    ...Object.fromEntries(shares),
  };
}

export async function benchProfile(): Promise<void> {
  const ratings = (await readMovieLens()).observations;
  const ofCase = (name: string) => {
    const { observations, noise, rank } = readCase(name);
    return [name, observations, { method: 'mmgn-fast', rank, ...noise }];
  };
  const fits = [
    ofCase('rank5'),
    ofCase('spiky'),
    ['MovieLens 1M', ratings, { method: 'mmgn-fast', rank: 5, ridge: 3 }],
    ['MovieLens 1M', ratings, { method: 'lbfgs', rank: 5, ridge: 3 }],
    ['MovieLens 1M', ratings, { method: 'bayes' }],
  ];
  console.table(
    fits.map(([data, observations, settings]) => {
      // The first fit compiles the code that the others run.
      fitted(observations, settings);
      return { data, method: settings.method, ...profile(observations, settings) };
    }),
  );
}
