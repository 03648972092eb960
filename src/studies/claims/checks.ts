// The tests that turn runs into a verdict. Each says what it found, so a reader can judge it too.
import { inWords } from '../../base/wording';
import type { MethodId } from '../../methods/registry';
import { VARIABLES } from '../conditions';
import type { MeasureId } from '../measures';
import type { Design } from '../plan';
import type { RunRecord } from '../results';
import { levelsOf, median, medianOf, pairedRatios, runsAt, runsOf, unique } from '../statistics';
import { figure, nameOf, namesOf } from '../wording';

export interface Finding {
  holds: boolean;
  evidence: string;
}

/** It finds nothing where the methods or values that it needs were not run. */
export type Check = (runs: RunRecord[], design: Design) => Finding | undefined;

/** Two figures are alike when they are within this share of each other. */
export const ALIKE = 0.25;

function methodsIn(runs: RunRecord[]): MethodId[] {
  return unique(runs.map(({ method }) => method));
}

interface Curve {
  method: MethodId;
  levels: number[];
  medians: number[];
}

/** Each method's medians along one setting, over the replicates that it has at every level. */
export function curvesOf(runs: RunRecord[], key: string, measure: MeasureId): Curve[] {
  return methodsIn(runs).map((method) => {
    const own = runsOf(runs, method);
    const levels = levelsOf(own, key);
    const groups = levels.map((level) => runsAt(own, { [key]: level }));
    const isEverywhere = ({ replicate }: RunRecord): boolean =>
      groups.every((group) => group.some((run) => run.replicate === replicate));
    return {
      method,
      levels,
      medians: groups.map((group) => medianOf(group.filter(isEverywhere), measure)),
    };
  });
}

/** Holds when every curve passes. It quotes the first one that fails, or else the first. */
export function everyCurve(
  measure: MeasureId,
  test: {
    applies(curve: Curve, allLevels: number[]): boolean;
    passes(curve: Curve, design: Design): boolean;
    /** Which of its points to quote. */
    quoted(curve: Curve): number[];
  },
): Check {
  return (runs, design) => {
    const { key, symbol } = VARIABLES[design.varied[0]];
    const curves = curvesOf(runs, key, measure).filter(
      (curve) => curve.medians.every(Number.isFinite) && test.applies(curve, levelsOf(runs, key)),
    );
    if (curves.length === 0) return undefined;
    const failing = curves.filter((curve) => !test.passes(curve, design));
    const shown = failing[0] ?? curves[0];
    const points = unique(test.quoted(shown)).map(
      (index) => `${figure(shown.medians[index])} at ${symbol} = ${shown.levels[index]}`,
    );
    const who =
      failing.length > 0
        ? `Not for ${namesOf(failing.map(({ method }) => method))}`
        : `For ${namesOf(curves.map(({ method }) => method))}`;
    return {
      holds: failing.length === 0,
      evidence: `${who}. ${nameOf(shown.method)} has ${inWords(points)}.`,
    };
  };
}

export function placeOfLeast(values: number[]): number {
  return values.indexOf(Math.min(...values));
}

/** Every step along the axis moves the median the given way. */
export function trend(measure: MeasureId, direction: 'falls' | 'rises'): Check {
  const sign = direction === 'rises' ? 1 : -1;
  const firstBreak = ({ medians }: Curve): number =>
    medians.findIndex((value, index) => index > 0 && sign * (value - medians[index - 1]) <= 0);
  return everyCurve(measure, {
    applies: ({ levels }) => levels.length > 1,
    passes: (curve) => firstBreak(curve) < 0,
    quoted(curve) {
      const place = firstBreak(curve);
      return place < 0 ? [0, curve.levels.length - 1] : [place - 1, place];
    },
  });
}

/** The least error is at neither end. A method that skipped some values is not judged. */
export const uShaped: Check = everyCurve('relativeError', {
  applies: ({ levels }, all) => levels.length === all.length && all.length > 2,
  passes: ({ medians }) => placeOfLeast(medians) % (medians.length - 1) !== 0,
  quoted: ({ medians }) => [0, placeOfLeast(medians), medians.length - 1],
});

/** How ratios at the several settings come down to the one that is judged. */
const OVER_SETTINGS = {
  typical: { of: median, words: 'at the median setting' },
  least: { of: (ratios: number[]) => Math.min(...ratios), words: 'at least' },
  most: { of: (ratios: number[]) => Math.max(...ratios), words: 'at most' },
};

const NOUNS: Partial<Record<MeasureId, string>> = {
  relativeError: 'Error',
  hellinger: 'Hellinger distance',
  seconds: 'Time',
};

/** Judges each rival's measure as a multiple of MMGN's. */
export function versusMmgn(
  rivals: MethodId[],
  measure: MeasureId,
  passes: (ratio: number) => boolean,
  over: keyof typeof OVER_SETTINGS = 'typical',
): Check {
  return (runs, { varied }) => {
    const found = rivals.flatMap((rival) => {
      const ratios = pairedRatios(runs, [rival, 'mmgn'], measure);
      return ratios.length > 0 ? { rival, ratio: OVER_SETTINGS[over].of(ratios) } : [];
    });
    if (found.length === 0) return undefined;
    const where = varied.length > 0 ? `, ${OVER_SETTINGS[over].words}` : '';
    const parts = found.map(({ rival, ratio }) => `${nameOf(rival)} ${figure(ratio)}×`);
    return {
      holds: found.every(({ ratio }) => passes(ratio)),
      evidence: `${NOUNS[measure]} as a multiple of MMGN’s${where}: ${parts.join(', ')}.`,
    };
  };
}

export function isAlike(ratio: number): boolean {
  return Math.abs(ratio - 1) <= ALIKE;
}

export function over(bound: number): (ratio: number) => boolean {
  return (ratio) => ratio > bound;
}

/** The method's measure is above every other's, at more than half of the settings where it ran. */
export function usuallyWorst(method: MethodId, measure: MeasureId): Check {
  return (runs, { varied }) => {
    const { key } = VARIABLES[varied[0]];
    const rivals = methodsIn(runs).filter((other) => other !== method);
    const contests = levelsOf(runsOf(runs, method), key)
      .map((level) => runsAt(runs, { [key]: level }))
      .map((here) => rivals.flatMap((rival) => pairedRatios(here, [method, rival], measure)))
      .filter((ratios) => ratios.length > 0);
    if (contests.length === 0) return undefined;
    const lost = contests.filter((ratios) => ratios.every((ratio) => ratio > 1)).length;
    return {
      holds: lost > contests.length / 2,
      evidence: `It is the highest at ${lost} of the ${contests.length} values that it ran.`,
    };
  };
}

export function among(keep: (run: RunRecord) => boolean, check: Check): Check {
  return (runs, design) => check(runs.filter(keep), design);
}

export function both(first: Check, second: Check): Check {
  return (runs, design) => {
    const [a, b] = [first(runs, design), second(runs, design)];
    return a && b && { holds: a.holds && b.holds, evidence: `${a.evidence} ${b.evidence}` };
  };
}
