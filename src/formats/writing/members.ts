// What exports say of a row or a column besides its id.
import type { Side } from '../../compute/linalg/factors';
import { type Axis, labelsOf } from '../../data/axis';
import { predictorOf } from '../../model/predictor';
import type { Model } from '../../model/train';
import { csvFields, type CsvOptions } from './csv';
import { SIDE_NOUNS } from '../../data/dataset';

export const LABEL_COLUMNS = ['row_label', 'column_label'];

/** Empty where there is no label. */
export function labelFields(axis: Axis, options: CsvOptions): string[] {
  const labels = labelsOf(axis);
  return labels ? csvFields(labels, options) : axis.ids.map(() => '');
}

/** How the note about one without answers ends, for each of an axis's ids. */
export function basesOf({ estimate, report }: Model, side: Side, axis: Axis): string[] {
  const offered = axis.details?.filter(({ informs }) => informs) ?? [];
  const hasLearned = report.details?.some(({ of, isUsed }) => isUsed && of === SIDE_NOUNS[side]);
  return predictorOf(estimate)
    .describes(side, axis)
    .map((isDescribed, place) => {
      if (isDescribed) return ': predicted from its details';
      if (!offered.some(({ texts }) => texts[place])) return '';
      return hasLearned
        ? ': it lacks the details that the fit uses'
        : ': the fit does not use its details';
    });
}
