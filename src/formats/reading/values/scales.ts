// The wordings of the usual survey scales, each from its low end to its high end.
import type { Value } from './vocabulary';

/** Wordings of the same step are joined by "/". The step after "|" is the first that is a yes. */
const SCALES = [
  'strongly disagree/completely disagree/totally disagree, disagree, ' +
    'somewhat disagree/slightly disagree/tend to disagree, ' +
    'neutral/neither agree nor disagree/neither/undecided/no opinion | ' +
    'somewhat agree/slightly agree/tend to agree, agree, strongly agree/completely agree/totally agree',
  'very dissatisfied/very unsatisfied/extremely dissatisfied, dissatisfied/unsatisfied, ' +
    'somewhat dissatisfied, neutral/neither satisfied nor dissatisfied | ' +
    'somewhat satisfied, satisfied, very satisfied/extremely satisfied',
  'very unlikely/extremely unlikely, unlikely, somewhat unlikely, ' +
    'neutral/neither likely nor unlikely | somewhat likely, likely, very likely/extremely likely',
  'never, almost never, rarely/seldom, occasionally, sometimes | ' +
    'often/frequently, very often/usually, almost always, always',
  'terrible/very poor/very bad, poor/bad, fair/average/ok/okay | good, very good, excellent',
  'not at all, slightly/a little, somewhat/moderately | very/a lot, extremely',
  'hate, dislike, neutral | like, love',
  'very low, low, medium/moderate | high, very high',
  'no, maybe/not sure/unsure | yes',
  'no marks, part marks | full marks',
];

export interface Step {
  /** Its place on its scale, from 0. */
  place: number;
  isYes: boolean;
}

const STEPS = SCALES.map((scale) => {
  const [low, high] = scale.split(' | ').map((half) => half.split(', '));
  return new Map<Value, Step>(
    [...low, ...high].flatMap((wordings, place) =>
      wordings.split('/').map((word) => [word, { place, isYes: place >= low.length }] as const),
    ),
  );
});

/** The steps of whichever scale has most of these values. */
export function likeliestScale(values: Value[]): Map<Value, Step> {
  const matches = STEPS.map((steps) => values.filter((value) => steps.has(value)).length);
  return STEPS[matches.indexOf(Math.max(...matches))];
}
