import type { ReactNode } from 'react';
import { z } from 'zod';
import { DEFAULT_SETTINGS, type ExploreSettings } from '../../explore/settings';
import { requestOf, useStudies } from '../../explore/useStudies';
import { usePalette } from '../../shell/theme';
import type { FigureProps, Lesson } from '../lesson';
import { tex } from '../parts/Formula';
import { LineChart } from '../parts/LineChart';
import { Maps, picturesOf } from '../parts/Maps';
import { Sliders } from '../parts/Sliders';
import { seedSchema, Stage } from '../parts/Stage';

const SIZE = 150;
const RANKS = [1, 2, 3, 4, 5, 6, 7, 8];

const schema = z.object({
  rank: z.int().min(1).max(5).default(3),
  givenRank: z.int().min(1).max(RANKS.length).default(8),
  seed: seedSchema,
});

const SLIDERS = {
  givenRank: {
    label: 'Fitted rank',
    symbol: 'r',
    hint: 'The rank that MMGN is told.',
    isWhole: true,
    stops: RANKS,
  },
  rank: {
    label: 'True rank',
    symbol: 'r*',
    hint: 'The rank of the hidden matrix.',
    isWhole: true,
    stops: [1, 2, 3, 4, 5],
  },
};

function Figure(props: FigureProps<z.infer<typeof schema>>): ReactNode {
  const { rank, givenRank, seed } = props.settings;
  const palette = usePalette();
  const explore: ExploreSettings = {
    ...DEFAULT_SETTINGS,
    rows: SIZE,
    columns: SIZE,
    rank,
    seed,
    fraction: 0.8,
    tolerance: 1e-4,
    rankChoice: 'validation',
    highestRank: RANKS.length,
    methods: ['mmgn'],
  };
  const {
    studies: [given, validated],
    failure,
  } = useStudies([requestOf({ ...explore, rankChoice: 'given', givenRank }), requestOf(explore)]);
  const { hidden, estimate } = picturesOf(given);
  const trials = validated?.result.validation ?? [];
  const here = trials.at(givenRank - 1);

  const controls = <Sliders table={SLIDERS} {...props} />;
  const readings = {
    'Best rank on the training answers': trials
      .toSorted((a, b) => a.trainingLoss - b.trainingLoss)
      .at(0)
      ?.rank.toString(),
    'Best rank on the held-back answers': validated?.result.rank.toString(),
    'Error at the fitted rank': given?.result.errors[0].toFixed(2),
  };
  const formula = [
    tex`\text{training: } \overline{-\log F(y\,\theta / \sigma)} = ${here?.trainingLoss.toFixed(3) ?? tex`\dots`}`,
    tex`\text{held back: } ${here?.logLoss.toFixed(3) ?? tex`\dots`}`,
  ];
  return (
    <Stage {...{ controls, readings, formula, explore, failure }}>
      <LineChart
        title="Loss against rank"
        x={{ name: 'Fitted rank', span: RANKS }}
        y={{ name: 'Loss per answer' }}
        lines={[
          {
            name: 'Held back',
            colour: palette.accent,
            points: trials.map((trial) => [trial.rank, trial.logLoss]),
          },
          {
            name: 'Training',
            colour: palette.muted,
            points: trials.map((trial) => [trial.rank, trial.trainingLoss]),
          },
        ]}
        at={givenRank}
      />
      <Maps
        study={given}
        pictures={{ 'Hidden θ': hidden, [`Recovered at rank ${givenRank}`]: estimate }}
      />
    </Stage>
  );
}

export const rank: Lesson<typeof schema> = {
  id: 'rank',
  title: 'Choosing the rank',
  question: 'How many patterns are really there?',
  setting: (
    <p>
      Nobody tells us the rank of a real table. So we try several. Each is fitted to four fifths of
      the answers, the <em>training</em> answers, and the last fifth is held back.
    </p>
  ),
  prediction: {
    prompt:
      'The hidden matrix has rank 3, and we try ranks 1 to 8. Which has the lowest loss on the training answers?',
    options: ['Rank 1', 'Rank 3', 'Rank 8'],
    right: 2,
  },
  schema,
  Figure,
  explanation: (
    <>
      <p>
        A higher rank can do all that a lower one can, so the training loss only ever falls. Past
        the true rank, the extra patterns memorise how the coins happened to land, and show up as
        speckle in the recovery.
      </p>
      <p>
        The held-back coins landed independently, so memorising cannot help there, and their loss
        turns upwards. Taking its lowest point is called <em>validation</em>. It needs no knowledge
        of the truth.
      </p>
    </>
  ),
};
