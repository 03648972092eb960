import { keyof } from 'zod/mini';
import { METHOD_IDS } from '../../methods/registry';
import {
  DEFAULT_SETTINGS,
  exploreSchema,
  type ExploreSettings,
  OPENING_SETTINGS,
} from './settings';

export interface Preset {
  id: string;
  name: string;
  description: string;
  settings: ExploreSettings;
}

function preset(
  id: string,
  name: string,
  description: string,
  changes: Partial<ExploreSettings>,
): Preset {
  return { id, name, description, settings: { ...DEFAULT_SETTINGS, ...changes } };
}

/** A picture's later patterns are faint, and without a ridge MMGN would fit them to noise. */
export const PICTURE = {
  picture: 'lighthouse',
  rows: 750,
  columns: 750,
  rank: 10,
  sigma: 0.5,
  fraction: 0.35,
  ridge: 15,
  tolerance: 1e-4,
  methods: ['mmgn', 'bayes'],
} satisfies Partial<ExploreSettings>;

/** test/app/presets.test.ts checks what each description claims. */
export const PRESETS = [
  preset(
    'mmgn-wins',
    'MMGN beats the norm bounds',
    'A spiky matrix, on which any bound on a norm is loose.',
    OPENING_SETTINGS,
  ),
  preset(
    'picture',
    'A picture',
    'A lighthouse dissolves into noisy bits, and comes back.',
    PICTURE,
  ),
  preset('drawing', 'Your own picture', 'Draw one, or choose an image.', {
    ...PICTURE,
    picture: 'own',
  }),
  preset('clean', 'MMGN overfits', 'Even entries and little noise: its error turns back up.', {}),
  preset(
    'mmgn-loses',
    'A norm bound beats MMGN',
    'Few, noisy answers, where knowing α is worth a lot.',
    {
      rank: 1,
      sigma: 0.75,
      fraction: 0.3,
      methods: ['mmgn', 'tracenorm', 'maxnorm'],
    },
  ),
  preset(
    'noise-helps',
    'Too little noise',
    'Nearly noiseless answers lose the scale. Raise σ, and the error falls.',
    {
      rows: 200,
      columns: 200,
      rank: 1,
      sigma: 0.02,
      methods: ['mmgn'],
    },
  ),
  preset('wrong-rank', 'The wrong rank', 'Rank 5 fitted to rank 2 spends the rest on noise.', {
    sigma: 0.2,
    rankChoice: 'given',
    givenRank: 5,
    methods: ['mmgn'],
  }),
  preset('validation', 'Choosing the rank', 'Held-back answers find the true rank, 3.', {
    rank: 3,
    fraction: 0.8,
    rankChoice: 'validation',
    methods: ['mmgn', 'lbfgs'],
  }),
  preset(
    'diverging',
    'No best fit exists',
    'Few answers and little noise: the estimate grows without bound.',
    {
      rows: 200,
      columns: 150,
      rank: 3,
      link: 'logistic',
      sigma: 0.15,
      fraction: 0.3,
      methods: ['mmgn'],
    },
  ),
  preset(
    'liked',
    'Gaps that are not random',
    'People answer what they like, and Bayes learns from that.',
    {
      gaps: 'liked',
      fraction: 0.3,
      ridge: 5,
      methods: ['mmgn', 'bayes'],
    },
  ),
  preset(
    'levels',
    'More than one bit',
    'Five levels in place of yes and no, and under half the error.',
    {
      levels: 5,
      methods: ['mmgn', 'mmgn-fast', 'bayes'],
    },
  ),
  preset(
    'authors',
    'The authors’ settings',
    '1000 × 1000, rank by validation, tolerance 10⁻⁴. TraceNorm takes minutes.',
    {
      rows: 1000,
      columns: 1000,
      rank: 1,
      sigma: 1,
      fraction: 0.3,
      rankChoice: 'validation',
      tolerance: 1e-4,
      methods: ['mmgn', 'tracenorm', 'maxnorm', 'gd', 'lbfgs', 'riemannian'],
    },
  ),
  preset('everyone', 'Every method', 'All of them, on one even matrix.', {
    methods: METHOD_IDS,
  }),
];

/** The preset that these settings are, whatever their seed. */
export function presetOf(settings: ExploreSettings): Preset | undefined {
  const names = keyof(exploreSchema).options.filter((name) => name !== 'seed');
  return PRESETS.find((known) =>
    names.every((name) => String(known.settings[name]) === String(settings[name])),
  );
}
