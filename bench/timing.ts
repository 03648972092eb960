import { shuffler } from 'd3-array';
import { randomStream } from '../src/base/random';

/** All of it is timed, unless it returns a `Timed`. */
export type Work = () => unknown;

/** A measurement that some work made of itself. */
export class Timed {
  constructor(readonly ms: number) {}
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median time of each piece of work, in milliseconds. They take turns, so that a machine that
 * slows down midway slows them all alike, and the ratios hold. Each round has its own order, since
 * short work is slowed by the garbage and the cold caches that the one before it leaves.
 */
export async function timeInterleaved<Name extends string>(
  works: Record<Name, Work>,
  { rounds, warmsUp = true }: { rounds: number; warmsUp?: boolean },
): Promise<Record<Name, number>> {
  const entries = Object.entries<Work>(works).map(([name, work]) => ({ name, work, times: [] }));
  const shuffle = shuffler(randomStream(1, 'start').uniform);
  for (let round = warmsUp ? 0 : 1; round <= rounds; round++) {
    for (const { work, times } of shuffle([...entries])) {
      const startedAt = performance.now();
      const result = await work();
      const ms = result instanceof Timed ? result.ms : performance.now() - startedAt;
      if (round > 0) times.push(ms);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** To three figures, for a table. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
