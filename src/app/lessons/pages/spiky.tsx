import type { ReactNode } from 'react';
import { z } from 'zod';
import { averageProbability, thetaAt } from '../../../methods/estimate';
import type { Study } from '../../../studies/race/study';
import type { Figure as Chart } from '../../charts/draw-queue';
import { extentOf, layoutOf, linearAxis, titled } from '../../charts/layout';
import { Plot } from '../../charts/Plot';
import { valuesOf } from '../../explore/heatmaps/pictures';
import { DEFAULT_SETTINGS, type ExploreSettings } from '../../explore/settings';
import { requestOf, useStudies } from '../../explore/useStudies';
import { type Palette, usePalette } from '../../shell/theme';
import { formatNumber } from '../../ui/format';
import type { FigureProps, Lesson } from '../lesson';
import { tex } from '../parts/Formula';
import { type Line, LineChart } from '../parts/LineChart';
import { truthOf } from '../parts/Maps';
import { Sliders } from '../parts/Sliders';
import { Panel, seedSchema, Stage } from '../parts/Stage';

const NOISE = { link: 'probit', sigma: 1 } as const;
const SHARES = [0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1];

const schema = z.object({
  share: z.number().min(0.1).max(1).default(0.2),
  nu: z.number().min(3).max(30).default(5),
  seed: seedSchema,
});

/** Every spike, and an even sample of the crowd below them. */
const DRAWN = { spikes: 250, others: 500 };

function scatterOf(study: Study, palette: Palette): Chart {
  const [truth, guesses] = [truthOf(study), valuesOf(study.frame, thetaAt)];
  const bySize = [...truth.keys()].sort((a, b) => Math.abs(truth[b]) - Math.abs(truth[a]));
  const cells = bySize.filter(
    (_, place) => place < DRAWN.spikes || place % Math.ceil(truth.length / DRAWN.others) === 0,
  );
  const x = cells.map((cell) => truth[cell]);
  const ends = extentOf(x);
  const axisNames: Chart['axisNames'] = ['Hidden θ', 'Recovered θ'];
  const [xAxis, yAxis] = axisNames.map((name) => ({ ...linearAxis(ends), ...titled(name) }));
  return {
    data: [
      {
        type: 'scatter',
        mode: 'lines',
        x: ends,
        y: ends,
        line: { color: palette.muted, width: 1, dash: 'dot' },
        hoverinfo: 'skip',
      },
      {
        type: 'scatter',
        mode: 'markers',
        x,
        y: cells.map((cell) => guesses[cell]),
        marker: { color: palette.accent, size: 5, opacity: 0.55 },
        hovertemplate: '%{x:.1f} → %{y:.1f}<extra></extra>',
      },
    ],
    layout: layoutOf(palette, xAxis, yAxis),
    axisNames,
  };
}

const SLIDERS = {
  share: {
    label: 'Bound',
    symbol: 'α',
    hint: 'The largest |θ| allowed, as a share of the tallest spike.',
    stops: SHARES,
  },
  nu: {
    label: 'Tails',
    symbol: 'ν',
    hint: 'Fewer degrees of freedom give taller spikes.',
    stops: [3, 4, 5, 7, 10, 30],
  },
};

function Figure(props: FigureProps<z.infer<typeof schema>>): ReactNode {
  const { share, nu, seed } = props.settings;
  const palette = usePalette();
  const base: ExploreSettings = {
    ...DEFAULT_SETTINGS,
    ...NOISE,
    rows: 300,
    columns: 300,
    rank: 1,
    isSpiky: true,
    nu,
    fraction: 0.8,
    seed,
    methods: ['maxnorm'],
  };
  const shares = [...new Set([...SHARES, share])].sort((a, b) => a - b);
  const { studies, failure } = useStudies(
    shares.map((alphaShare) => ({ ...requestOf(base), alphaShare })),
  );
  const study = studies[shares.indexOf(share)];

  const done = studies.flatMap((one, index) =>
    one ? { at: shares[index], errors: one.result.errors } : [],
  );
  const lowest = [0, 1].map((score) => Math.min(...done.map(({ errors }) => errors[score])));
  const overLowest = (score: number): Line['points'] =>
    done.map(({ at, errors }) => [at, errors[score] / lowest[score]]);
  const timesLowest = (score: number): string | undefined =>
    study && done.length === shares.length
      ? `${(study.result.errors[score] / lowest[score]).toFixed(1)} ×`
      : undefined;

  const tallest = study?.scene.simulation?.largestEntry ?? 0;
  const chanceAt = (theta: number): string =>
    tex`F(${theta.toFixed(1)}) = ${averageProbability(theta, 0, NOISE).toFixed(4)}`;
  const controls = <Sliders table={SLIDERS} {...props} />;
  const readings = {
    'Relative error, over its lowest': timesLowest(0),
    'Hellinger distance, over its lowest': timesLowest(1),
    Spikiness: study?.scene.simulation && formatNumber(study.scene.simulation.spikiness),
  };
  const formula = [
    chanceAt(tallest),
    chanceAt(share * tallest),
    tex`(${tallest.toFixed(1)} - ${(share * tallest).toFixed(1)})^2 = ${(((1 - share) * tallest) ** 2).toFixed(0)}`,
  ];
  const explore: ExploreSettings = {
    ...base,
    alpha: study?.result.alpha,
    methods: ['mmgn', 'maxnorm'],
  };
  return (
    <Stage {...{ controls, readings, formula, explore, failure }}>
      <Panel title="Each cell, hidden and recovered" isWide>
        {study && (
          <Plot
            title="Hidden and recovered θ"
            figure={scatterOf(study, palette)}
            summary={`Recovered θ follows hidden θ up to about ${(share * tallest).toFixed(1)}. The tallest spike is ${tallest.toFixed(1)}.`}
          />
        )}
      </Panel>
      <LineChart
        title="What the bound costs"
        x={{ name: 'Bound, as a share of the tallest spike', isLogarithmic: true, span: SHARES }}
        y={{ name: 'Score over its lowest', span: [1, 2] }}
        lines={[
          { name: 'Relative error', colour: palette.accent, points: overLowest(0) },
          { name: 'Hellinger distance', colour: palette.muted, points: overLowest(1) },
        ]}
        at={share}
      />
    </Stage>
  );
}

export const spiky: Lesson<typeof schema> = {
  id: 'spiky',
  title: 'Spiky matrices',
  question: 'Can a recovery be good and bad at once?',
  setting: (
    <p>
      In a <em>spiky</em> matrix, a few cells are far larger than the rest. Methods such as MaxNorm
      need a bound <var>α</var> on the size of <var>θ</var>. We have two scores for them. Relative
      error compares the numbers <var>θ</var>. The <em>Hellinger distance</em> compares the chances
      of a yes.
    </p>
  ),
  prediction: {
    prompt:
      'We set the bound at a fifth of the tallest spike, which cuts the spikes short. Which score suffers more?',
    options: ['Relative error', 'Hellinger distance', 'Both alike'],
    right: 0,
  },
  schema,
  Figure,
  explanation: (
    <>
      <p>
        A spike and its stump both say yes almost surely, as the two chances above show, so the
        Hellinger distance hardly notices. Relative error squares the gap between them, and a few
        spikes hold much of the matrix’s size.
      </p>
      <p>
        So a bound has two costs. Set low, it flattens the spikes. Set high enough for them, it
        hardly restrains the other cells, which was its purpose. MMGN limits the rank instead, and
        has no bound to set.
      </p>
    </>
  ),
};
