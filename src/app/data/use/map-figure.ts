import type { Data } from 'plotly.js';
import type { LowRank, Side } from '../../../compute/linalg/factors';
import type { Summary } from '../../../model/queries/summaries';
import type { Figure } from '../../charts/draw-queue';
import { extentOf, layoutOf, plainText, titled } from '../../charts/layout';
import type { Palette } from '../../shell/theme';

/** Plotly's markers slow down past this, and those with few answers sit in the middle anyway. */
export const MOST_POINTS = 1000;

/** A point is labelled if no label is already this near, as shares of the map's width and height. */
const LABEL_ROOM = { laptop: { x: 0.11, y: 0.09 }, phone: { x: 0.4, y: 0.2 } };
const LONGEST_LABEL = 22;

export interface MapData {
  side: Side;
  ids: string[];
  summaries: Summary[];
  patterns: LowRank;
  /** Those that the user searched for, if any. */
  found?: number[];
}

interface Measure {
  name: string;
  of(index: number): number;
}

/** The two strongest patterns, or where the model has fewer, what else tells the points apart. */
export function axesOf({ side, summaries, patterns }: MapData): Measure[] {
  const ofPatterns = ['Strongest pattern', 'Second pattern']
    .slice(0, patterns.rank)
    .map((name, k) => ({
      name,
      of: (index: number) => patterns[side][index * patterns.rank + k],
    }));
  return [
    ...ofPatterns,
    { name: 'Level', of: (index: number) => summaries[index].level },
    { name: 'Answers', of: (index: number) => summaries[index].answers },
  ].slice(0, 2);
}

/** Those of the points that can be labelled without overlap, the first ones first. */
function labelled(points: number[], [x, y]: Measure[], all: number[]): number[] {
  const [width, height] = [x, y]
    .map(({ of }) => extentOf(all.map(of)))
    .map(([least, most]) => most - least);
  const room = LABEL_ROOM[innerWidth > 760 ? 'laptop' : 'phone'];
  const areNear = (a: number, b: number): boolean =>
    Math.abs(x.of(a) - x.of(b)) <= room.x * width && Math.abs(y.of(a) - y.of(b)) <= room.y * height;
  const chosen: number[] = [];
  for (const point of points) {
    if (!chosen.some((other) => areNear(point, other))) chosen.push(point);
  }
  return chosen;
}

export function mapFigure(map: MapData, palette: Palette): Figure {
  const { ids, summaries, found } = map;
  const axes = axesOf(map);
  const [x, y] = axes;
  const shown = [...ids.keys()]
    .sort((a, b) => summaries[b].answers - summaries[a].answers)
    .slice(0, MOST_POINTS);
  const named = labelled(found?.slice(0, MOST_POINTS) ?? shown, axes, shown);
  const shorten = (id: string): string =>
    id.length > LONGEST_LABEL ? `${id.slice(0, LONGEST_LABEL - 1)}…` : id;

  const points: Data = {
    type: 'scatter',
    mode: 'markers',
    x: shown.map(x.of),
    y: shown.map(y.of),
    text: shown.map((index) => plainText(ids[index])),
    hoverinfo: 'text',
    marker: {
      size: 8,
      opacity: found ? 0.3 : 0.85,
      color: shown.map((index) => summaries[index].probability),
      cmin: 0.1,
      cmax: 0.9,
      colorscale: [
        [0, palette.no],
        [0.5, palette.line],
        [1, palette.yes],
      ],
      line: { color: palette.muted, width: 0.5 },
    },
  };
  const labels: Data = {
    type: 'scatter',
    mode: 'text+markers',
    x: named.map(x.of),
    y: named.map(y.of),
    text: named.map((index) => plainText(shorten(ids[index]))),
    textposition: 'top center',
    textfont: { color: palette.text, shadow: Array(4).fill(`0 0 3px ${palette.surface}`).join() },
    marker: { size: 8, color: 'rgba(0,0,0,0)', line: { color: palette.text, width: 1.25 } },
    cliponaxis: false,
    hoverinfo: 'skip',
  };
  const axis = { showgrid: false, zeroline: true, zerolinecolor: palette.line, fixedrange: false };
  const layout = layoutOf(palette, { ...axis, ...titled(x.name) }, { ...axis, ...titled(y.name) });
  return {
    axisNames: [x.name, y.name],
    data: [points, labels],
    layout: { ...layout, margin: { l: 0, r: 24, t: 16, b: 0 } },
  };
}
