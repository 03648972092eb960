// The options about details, as the engine's choices.
import { schemaOf } from '../base/options';
import type { Side } from '../compute/linalg/factors';
import type { DetailsChoice } from '../formats/details';
import { choiceFrom } from '../formats/details/options';
import { blobOf } from './inputs';
import { LIBRARY_DETAILS_OPTIONS } from './options';
import type { DetailsOptions, Source } from './types.js';

export const detailsSchema = schemaOf(LIBRARY_DETAILS_OPTIONS);

/** A fitted model has learned all that it will. */
export const fittedDetailsSchema = detailsSchema.omit({ rowFeatures: true, columnFeatures: true });

/** `own` is the table's file. */
export function choicesIn(given: DetailsOptions, own?: Blob): Record<Side, DetailsChoice> {
  const [U, V] = (['row', 'column'] as const).map((noun) => {
    const source: Source | undefined = given[`${noun}Details`];
    const choice = {
      file: source === undefined ? undefined : blobOf(source),
      sheet: given[`${noun}Sheet`],
      label: given[`${noun}Label`],
      features: given[`${noun}Features`],
    };
    return choiceFrom(choice, own);
  });
  return { U, V };
}
