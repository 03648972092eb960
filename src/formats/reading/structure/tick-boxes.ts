// "Select all that apply": a column for each option, which holds the option's own label or nothing.
import { type Profile, runsOf } from './profile';

function isOwnLabel({ kind, name, onlyText = '' }: Profile): boolean {
  return kind === 'text' || (onlyText !== '' && name.includes(onlyText) && kind !== 'number');
}

/**
 * Runs of columns that each hold one text, and not the same one. `areAnswers` says that they are known
 * to be, so that a box that everyone ticked need not be told from a survey tool's constants.
 */
export function findTickBoxes(columns: Profile[], areAnswers = false): Profile[] {
  const single = columns.filter(({ onlyText, kind }) => onlyText !== undefined && kind !== 'time');
  return runsOf(single).flatMap((run) => {
    const isBox = (column: Profile): boolean =>
      areAnswers ||
      column.blanks > 0 ||
      column.name === '' ||
      column.name.includes(column.onlyText ?? '');
    const boxes = run.slice(run.findIndex(isBox), run.findLastIndex(isBox) + 1);
    const labels = new Set(boxes.map(({ onlyText }) => onlyText));
    const isTicked = (column: Profile): boolean => column.blanks > 0 && column.filled > 1;
    const looksTicked = boxes.filter(isTicked).length >= boxes.length / 2;
    const isLabelled = boxes.filter(isOwnLabel).length > boxes.length / 2;
    const areNumbered =
      boxes.length > 2 && boxes.every(({ onlyText }, k) => onlyText === `${k + 1}`);
    return labels.size > Math.max(1, boxes.length / 2) && looksTicked && (isLabelled || areNumbered)
      ? boxes
      : [];
  });
}
