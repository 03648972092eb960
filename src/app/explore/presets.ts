import { keyof } from 'zod/mini';
import { METHOD_IDS } from '../../methods/registry';
import { DEFAULT_SETTINGS, exploreSchema, type ExploreSettings } from './settings';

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

/** test/app/presets.test.ts checks what each description claims. */
export const PRESETS = [
  preset('clean', 'A clean recovery', 'Half the cells, moderate noise, five methods.', {}),
  preset(
    'mmgn-wins',
    'MMGN beats the norm bounds',
    'A spiky matrix, on which any bound on a norm is loose.',
    {
      rows: 400,
      columns: 400,
      rank: 1,
      isSpiky: true,
      nu: 10,
      sigma: 2,
      fraction: 0.8,
      methods: ['mmgn', 'tracenorm', 'maxnorm'],
    },
  ),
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
  preset('everyone', 'Every method', 'All of them, on the clean recovery.', {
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
