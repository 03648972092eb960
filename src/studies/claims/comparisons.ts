// Our figures beside the ones that the paper prints.
import { mean } from 'd3-array';
import type { MethodId } from '../../methods/registry';
import type { Design } from '../plan';
import { PUBLISHED, type Spikiness } from '../published';
import type { RunRecord } from '../results';
import { median, medianOf, runsAt, runsOf, spikinessOf } from '../statistics';
import { figure, nameOf } from '../wording';
import { ALIKE, type Check } from './checks';

interface Comparison {
  label: string;
  /** NaN where nothing was run. */
  ours: number;
  published: number;
  /** The greatest difference that counts as agreement. */
  allowance: number;
}

/** Holds when every one of our figures is within its allowance of the published one. */
function agreement(compare: (runs: RunRecord[], design: Design) => Comparison[]): Check {
  return (runs, design) => {
    const made = compare(runs, design).filter(({ ours }) => !Number.isNaN(ours));
    if (made.length === 0) return undefined;
    const parts = made.map(
      ({ label, ours, published }) => `${label} ${figure(ours)} (paper ${figure(published)})`,
    );
    return {
      holds: made.every(
        ({ ours, published, allowance }) => Math.abs(ours - published) <= allowance,
      ),
      evidence: `${parts.join(', ')}.`,
    };
  };
}

export const rankOneSpikiness = agreement((runs) => [
  {
    label: 'Mean',
    ours: mean(spikinessOf(runs)) ?? NaN,
    published: PUBLISHED.spikiness.rankOne.mean,
    allowance: 0.1,
  },
]);

/** By the median, as a single draw with heavy tails can be several times as spiky as the rest. */
export function spikinessBy(key: string, symbol: string, table: Record<number, Spikiness>): Check {
  return agreement((runs) =>
    Object.entries(table).map(([level, { mean }]) => ({
      label: `${symbol} ${level}:`,
      ours: median(spikinessOf(runsAt(runs, { [key]: Number(level) }))),
      published: mean,
      allowance: ALIKE * mean,
    })),
  );
}

export function valueRangeScores(method: MethodId): Check {
  return agreement((runs) =>
    (['relativeError', 'hellinger'] as const).map((measure) => {
      const published = PUBLISHED.valueRange.scores[method]?.[measure] ?? NaN;
      const label = measure === 'hellinger' ? 'Hellinger distance' : 'Error';
      const ours = medianOf(runsOf(runs, method), measure);
      return { label, ours, published, allowance: ALIKE * published };
    }),
  );
}

/** In percentage points: a little over twice the standard error of 50,000 test ratings. */
const ACCURACY_ALLOWANCE = 0.5;

export function movieLensAccuracy(methods: MethodId[]): Check {
  return agreement((runs) =>
    methods.map((method) => ({
      label: nameOf(method),
      ours: medianOf(runsOf(runs, method), 'accuracy'),
      published: 100 * (PUBLISHED.movieLens.scores[method]?.accuracy ?? NaN),
      allowance: ACCURACY_ALLOWANCE,
    })),
  );
}
