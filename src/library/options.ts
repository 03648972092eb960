// The library's options, from the tables that the command line uses too.
// scripts/library-types.ts writes their types.
import { z } from 'zod';
import { FIT_OPTIONS, HOLDOUT_OPTION } from '../methods/settings';
import { detailsOptionsFor } from '../formats/details/options';
import type { Source } from './types.js';

const { ranks, ...settings } = FIT_OPTIONS;
const RANK = 'a number, or a range as [from, to]';

const source = z
  .custom<Source>()
  .meta({ typeName: 'Blob | Uint8Array | string | readonly object[]' });
const [ofRows, ofColumns] = ['row', 'column'].map((noun) => detailsOptionsFor(noun, source));

export const LIBRARY_DETAILS_OPTIONS = {
  rowDetails: ofRows.file,
  rowSheet: ofRows.sheet,
  rowLabel: ofRows.label,
  rowFeatures: ofRows.features,
  columnDetails: ofColumns.file,
  columnSheet: ofColumns.sheet,
  columnLabel: ofColumns.label,
  columnFeatures: ofColumns.features,
};

export const LIBRARY_FIT_OPTIONS = {
  ...settings,
  rank: {
    help: ranks.help.replace('1..10', '[1, 10]'),
    schema: z
      .union([z.number(), z.array(z.number()).min(1, RANK).max(2, RANK)], RANK)
      .meta({ typeName: 'number | [from: number, to: number]' })
      .optional(),
  },
  holdout: { ...HOLDOUT_OPTION, help: `first ${HOLDOUT_OPTION.help}. The model is still of all` },
  signal: {
    help: 'cancels the fit',
    schema: z
      .instanceof(AbortSignal, { error: 'an AbortSignal' })
      .nullish()
      .meta({ typeName: 'AbortSignal' })
      .optional(),
  },
  onProgress: {
    help: 'told a guess at the share of the work that is done, from 0 to 1',
    schema: z
      .custom<(share: number) => void>((given) => typeof given === 'function', 'a function')
      .nullish()
      .meta({ typeName: '(share: number) => void' })
      .optional(),
  },
};
