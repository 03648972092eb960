import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { averageProbability, thetaAt } from '../../../methods/estimate';
import type { Study } from '../../../studies/race/study';
import { valuesOf } from '../../explore/heatmaps/pictures';
import { DEFAULT_SETTINGS, type ExploreSettings } from '../../explore/settings';
import { requestOf, useStudies } from '../../explore/useStudies';
import { formatCount, formatPercent } from '../../ui/format';
import type { FigureProps, Lesson } from '../lesson';
import { tex } from '../parts/Formula';
import { Maps, picturesOf, truthOf } from '../parts/Maps';
import { Sliders } from '../parts/Sliders';
import { seedSchema, Stage } from '../parts/Stage';

const SIZE = 120;
const NOISE = { link: 'probit', sigma: 0.2 } as const;

const schema = z.object({
  fraction: z.number().min(0.05).max(1).default(0.3),
  rank: z.int().min(1).max(32).default(1),
  seed: seedSchema,
});

/** The share of the gaps in which the estimate has the hidden number's sign. */
function rightInGaps(study: Study): string {
  const [truth, guesses] = [truthOf(study), valuesOf(study.frame, thetaAt)];
  const gaps = [...truth.keys()].filter((cell) => Number.isNaN(study.scene.answers[cell]));
  const right = gaps.filter((cell) => truth[cell] * guesses[cell] > 0);
  return gaps.length > 0 ? formatPercent(right.length / gaps.length) : 'no gaps';
}

const SLIDERS = {
  fraction: {
    label: 'Observed',
    symbol: 'ρ',
    hint: 'The share of cells whose coin we see.',
    stops: [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1],
  },
  rank: {
    label: 'Rank',
    symbol: 'r',
    hint: 'How many patterns add up to the hidden matrix.',
    isWhole: true,
    stops: [1, 2, 3, 5, 8, 12, 20, 32],
  },
};

function Figure(props: FigureProps<z.infer<typeof schema>>): ReactNode {
  const { fraction, rank } = props.settings;
  const explore: ExploreSettings = {
    ...DEFAULT_SETTINGS,
    ...NOISE,
    ...props.settings,
    rows: SIZE,
    columns: SIZE,
    ridge: 5,
    methods: ['mmgn'],
  };
  const {
    studies: [study],
    failure,
  } = useStudies([requestOf(explore)]);
  const [cell, setCell] = useState({ row: 30, column: 30 });

  const { hidden, seen, estimate } = picturesOf(study);
  const chanceOf = (theta: number): number => averageProbability(theta, 0, NOISE);
  const chances = hidden && {
    values: hidden.values.map((theta) => 2 * chanceOf(theta) - 1),
    limit: 1,
    legend: ['100%', '50%', '0%'],
  };
  const theta = hidden?.values[cell.row * SIZE + cell.column] ?? 0;
  const [bits, unknowns] = [Math.round(fraction * SIZE * SIZE), rank * (2 * SIZE - rank)];

  const controls = <Sliders table={SLIDERS} {...props} />;
  const readings = {
    'Gaps where the lean is right': study && rightInGaps(study),
    'Bits seen': formatCount(bits),
    Unknowns: formatCount(unknowns),
    'Bits per unknown': (bits / unknowns).toFixed(1),
  };
  const formula = [
    tex`P(\text{yes}) = F\!\left(\frac{\theta}{\sigma}\right) = F\!\left(\frac{${theta.toFixed(2)}}{${NOISE.sigma}}\right) = ${chanceOf(theta).toFixed(2)}`,
    tex`r\,(m + n - r) = ${rank} \cdot ${2 * SIZE - rank} = ${unknowns}`,
  ];
  return (
    <Stage {...{ controls, readings, formula, explore, failure }}>
      <Maps
        study={study}
        onMark={setCell}
        pictures={{
          '1. Hidden numbers θ': hidden,
          '2. Chance of a yes': chances,
          '3. Coin flips we see': seen,
          '4. Recovered θ': estimate,
        }}
      />
    </Stage>
  );
}

export const oneBit: Lesson<typeof schema> = {
  id: 'one-bit',
  title: 'One bit per cell',
  question: 'How can a few coin flips reveal a whole matrix?',
  setting: (
    <p>
      Behind a table of viewers and films lies a hidden number <var>θ</var> for every cell: how much
      this viewer leans towards this film. We never see it. A curve <var>F</var>, the <em>link</em>,
      turns it into a chance, a coin with that chance is flipped, and we see yes or no. For most
      cells we see nothing at all.
    </p>
  ),
  prediction: {
    prompt:
      'The matrix is 120 × 120, each θ is a row’s number times a column’s, and 70% of the cells are blank. In how many of the blank cells can we tell which way θ leans?',
    options: ['Half, like a guess', 'About two in three', 'About nine in ten'],
    right: 2,
  },
  schema,
  Figure,
  explanation: (
    <>
      <p>
        No blank cell is on its own. A matrix of <em>rank</em> 1 has 14,400 cells but only 239
        unknowns, so a flip says a little about its whole row and its whole column. Thousands of
        flips pin the unknowns down, and the unknowns give every cell.
      </p>
      <p>
        Raise the rank, and the same bits are spread over more unknowns, until the gaps are little
        better than guesses. Point at a cell to put its numbers in the formula.
      </p>
    </>
  ),
};
