import { InputError } from '../../engine/errors';
import { countYes, hasVariety, type Observations } from '../../engine/observations';

/** Why a table cannot be fitted as it was read, if it cannot. */
export function unfitReason(observations: Observations): string | undefined {
  if (hasVariety(observations)) return undefined;
  const remedy = 'Say which values mean yes and no (--yes, --no).';
  if (observations.levels.length === 0) {
    return (
      `No cell is a yes or a no, so there is nothing to fit. ${remedy} If each line is itself ` +
      'a yes, such as a purchase, read the lines as a list (--layout list).'
    );
  }
  if (countYes(observations) === 0) {
    return `The table holds only noes, and a fit needs both answers. ${remedy}`;
  }
  return (
    `The table holds only yeses, and a fit needs both answers. ${remedy} If it has no noes, ` +
    'read its lines as a list (--layout list), or count its blanks as no (--blanks no).'
  );
}

export function checkFittable(observations: Observations): void {
  const reason = unfitReason(observations);
  if (reason) throw new InputError(reason);
}
