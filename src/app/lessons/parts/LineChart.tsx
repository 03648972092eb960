import type { Data } from 'plotly.js';
import type { ReactNode } from 'react';
import {
  type Axis,
  drawingScale,
  layoutOf,
  linearAxis,
  logAxis,
  titled,
} from '../../charts/layout';
import { DASHES } from '../../charts/marks';
import { Plot } from '../../charts/Plot';
import { usePresenting } from '../../shell/presenting';
import { usePalette } from '../../shell/theme';
import { formatNumber } from '../../ui/format';
import { Panel } from './Stage';

export interface Line {
  name: string;
  colour: string;
  points: [x: number, y: number][];
}

interface AxisSpec {
  name: string;
  isLogarithmic?: boolean;
  /** Values to make room for, so that the axis stays still while points arrive. */
  span?: number[];
}

interface Props {
  title: string;
  x: AxisSpec;
  y: AxisSpec;
  lines: Line[];
  /** The x that a control has chosen, among a few that are all marked. */
  at?: number;
}

/** Up to this many points, the summary reads out each. */
const MOST_READ_OUT = 20;

function axisOf({ name, isLogarithmic, span = [] }: AxisSpec, values: number[]): Axis {
  return { ...(isLogarithmic ? logAxis : linearAxis)([...span, ...values]), ...titled(name) };
}

function describe({ name, points }: Line): string {
  const read = points.length > MOST_READ_OUT ? [points[0], points[points.length - 1]] : points;
  return `${name}: ${read.map(([x, y]) => `${formatNumber(y)} at ${x}`).join(', ')}.`;
}

export function LineChart({ title, x, y, lines, at }: Props): ReactNode {
  const palette = usePalette();
  const weight = drawingScale() * (usePresenting() ? 1.3 : 1);
  const data = lines.map(({ name, colour, points }, index): Data => ({
    type: 'scatter',
    mode: at === undefined ? 'lines' : 'lines+markers',
    name,
    x: points.map(([along]) => along),
    y: points.map(([, value]) => value),
    line: { color: colour, width: 2.25 * weight, dash: DASHES[index] },
    marker: {
      size: points.map(([along]) => weight * (along === at ? 13 : 5)),
      opacity: 1,
      line: { width: 0 },
    },
    cliponaxis: false,
    hovertemplate: '%{fullData.name}: %{y:.3~r}<extra></extra>',
  }));
  const [xs, ys] = [0, 1].map((axis) =>
    lines.flatMap(({ points }) => points.map((point) => point[axis])),
  );
  const layout = layoutOf(palette, axisOf(x, xs), axisOf(y, ys), {
    showlegend: lines.length > 1,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', font: { color: palette.text } },
  });
  return (
    <Panel title={title} isWide>
      <Plot
        title={title}
        figure={{ data, layout, axisNames: [x.name, y.name] }}
        summary={`${y.name} by ${x.name}. ${lines.map(describe).join(' ')}`}
      />
    </Panel>
  );
}
