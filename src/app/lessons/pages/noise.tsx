import type { ReactNode } from 'react';
import { z } from 'zod';
import { averageProbability } from '../../../methods/estimate';
import { methodOf } from '../../../methods/registry';
import { DEFAULT_SETTINGS, type ExploreSettings } from '../../explore/settings';
import { requestOf, useStudies } from '../../explore/useStudies';
import { formatNumber } from '../../ui/format';
import type { FigureProps, Lesson } from '../lesson';
import { tex } from '../parts/Formula';
import { type Line, LineChart } from '../parts/LineChart';
import { Maps, picturesOf } from '../parts/Maps';
import { Sliders } from '../parts/Sliders';
import { seedSchema, Stage } from '../parts/Stage';

const SIGMAS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 1];

const schema = z.object({ sigma: z.number().min(0.01).max(1).default(0.01), seed: seedSchema });

const SLIDERS = {
  sigma: {
    label: 'Noise',
    symbol: 'σ',
    hint: 'A cell answers yes when θ plus noise of this size is above zero.',
    stops: SIGMAS,
  },
};

function Figure(props: FigureProps<z.infer<typeof schema>>): ReactNode {
  const { sigma, seed } = props.settings;
  const at = (sigma: number): ExploreSettings => ({
    ...DEFAULT_SETTINGS,
    rows: 200,
    columns: 200,
    rank: 1,
    fraction: 1,
    sigma,
    seed,
    // With so little noise, MMGN has no best fit, and its error says more of where it was stopped.
    methods: ['bayes'],
  });
  const sigmas = [...new Set([...SIGMAS, sigma])].sort((a, b) => a - b);
  const { studies, failure } = useStudies(sigmas.map((one) => requestOf(at(one))));
  const study = studies[sigmas.indexOf(sigma)];
  const { hidden, estimate } = picturesOf(study);

  const points = studies.flatMap((one, index): Line['points'] =>
    one ? [[sigmas[index], one.result.errors[0]]] : [],
  );
  const best =
    points.length === sigmas.length ? points.toSorted(([, a], [, b]) => a - b)[0] : undefined;
  const chanceAt = (theta: number): string =>
    tex`F\!\left(\frac{${theta}}{${sigma}}\right) = ${averageProbability(theta, 0, at(sigma)).toFixed(3)}`;

  const controls = <Sliders table={SLIDERS} {...props} />;
  const readings = {
    'Error at this noise': study && formatNumber(study.result.errors[0]),
    'Lowest error': best && formatNumber(best[1]),
    'Best noise': best && String(best[0]),
  };
  return (
    <Stage
      {...{ controls, readings, failure }}
      formula={[chanceAt(0.1), chanceAt(0.9)]}
      explore={at(sigma)}
    >
      <LineChart
        title="Error against noise"
        x={{ name: 'Noise σ', isLogarithmic: true, span: SIGMAS }}
        y={{ name: 'Relative error', span: [0, 0.5] }}
        lines={[{ name: 'Bayes', colour: methodOf('bayes').colour, points }]}
        at={sigma}
      />
      <Maps study={study} pictures={{ 'Hidden θ': hidden, 'Recovered θ': estimate }} />
    </Stage>
  );
}

export const noise: Lesson<typeof schema> = {
  id: 'noise',
  title: 'Noise helps',
  question: 'Would perfect answers give a perfect recovery?',
  setting: (
    <p>
      A cell answers yes when its <var>θ</var>, plus noise of size <var>σ</var>, is above zero. We
      score a recovery by its <em>relative error</em>: its squared distance from the hidden matrix,
      scaled so that guessing zero everywhere scores 1.
    </p>
  ),
  prediction: {
    prompt:
      'Every θ lies between −1 and 1. We turn the noise down from 1 to almost nothing. What does the error do?',
    options: ['It falls all the way', 'It falls, then rises again', 'It stays about the same'],
    right: 1,
  },
  schema,
  Figure,
  explanation: (
    <>
      <p>
        Without noise, <var>θ</var> = 0.1 and <var>θ</var> = 0.9 both say yes every time, as the two
        chances above show. The bits give every sign and no size, so the recovery has the right four
        blocks and the wrong shading.
      </p>
      <p>
        With some noise, the weaker cell says no more often than the stronger, and that difference
        measures them. With too much, every coin is nearly fair. The best lies between.
      </p>
    </>
  ),
};
