// What each extra bit buys: the same matrix and noise, answered on coarser scales.
import type { ReactNode } from 'react';
import { type MethodId, methodOf } from '../../../methods/registry';
import type { Figure } from '../../charts/draw-queue';
import { type Axis, layoutOf, linearAxis } from '../../charts/layout';
import { Plot } from '../../charts/Plot';
import { type Palette, usePalette } from '../../shell/theme';
import { Card } from '../../ui';
import { formatNumber } from '../../ui/format';
import { requestOf } from '../settings';
import { isUnfinished, type Run, selectedRun, useExplore, useSettings } from '../store';
import { useStudies } from '../useStudies';

const COARSER_SCALES = [2, 3, 5, 8];

interface Point {
  levels: number;
  error: number;
}

function bitsFigure(points: Point[], scales: number[], method: MethodId, palette: Palette): Figure {
  const { colour, name } = methodOf(method);
  const errors = points.map(({ error }) => error);
  const bits = scales.map(Math.log2);
  const xAxis: Axis = {
    range: [0.85, Math.max(...bits) + 0.15],
    tickvals: bits,
    ticktext: scales.map(String),
  };
  return {
    data: [
      {
        type: 'scatter',
        mode: 'lines+markers',
        name,
        x: points.map(({ levels }) => Math.log2(levels)),
        y: errors,
        line: { color: colour, width: 2.5 },
        marker: { size: 7 },
        hovertemplate: '%{x:.2~f} bits: %{y:.3~r}<extra></extra>',
      },
    ],
    layout: layoutOf(palette, xAxis, linearAxis([0, ...errors])),
    axisNames: ['Bits in an answer', 'Relative error'],
  };
}

function takesRatings({ method }: Run): boolean {
  return methodOf(method).takesRatings ?? false;
}

export function BitsChart(): ReactNode {
  const settings = useSettings();
  const ownPicture = useExplore((state) => state.ownPicture);
  const palette = usePalette();
  const run = useExplore((state) =>
    [selectedRun(state) ?? [], state.runs].flat().find(takesRatings),
  );
  // These fits wait for the race, whose clocks they would disturb.
  const isRacing = useExplore(({ runs }) => runs.some(isUnfinished));

  const method = run?.method ?? 'mmgn';
  const coarser = COARSER_SCALES.filter((levels) => levels < settings.levels);
  const requests = coarser.map((levels) => requestOf({ ...settings, levels }, method, ownPicture));
  const { studies } = useStudies(run?.state === 'ended' && !isRacing ? requests : []);

  const scales = [...coarser, settings.levels];
  const results = [...coarser.map((_, index) => studies[index]?.result), run?.result];
  const points = results.flatMap((result, index) =>
    result ? { levels: scales[index], error: result.errors[0] } : [],
  );
  const values = points.map(({ levels, error }) => `${levels} levels ${formatNumber(error)}`);
  return (
    <Card
      isCompact
      title="Error by levels"
      aside={methodOf(method).name}
      hint={`${methodOf(method).name}’s relative error on the same matrix and noise, when an answer has fewer levels. Each doubling is one more bit.`}
    >
      <Plot
        title="Error by levels"
        figure={bitsFigure(points, scales, method, palette)}
        summary={`Error by levels: ${values.join(', ') || 'not yet'}.`}
      />
    </Card>
  );
}
