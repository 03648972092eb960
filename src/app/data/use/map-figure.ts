import type { Data } from 'plotly.js';
import type { LowRank, Side } from '../../../compute/linalg/factors';
import type { Summary } from '../../../model/queries/summaries';
import type { Figure } from '../../charts/draw-queue';
import { extentOf, layoutOf, plainText, titled } from '../../charts/layout';
import type { Palette } from '../../shell/theme';
import type { Axis } from '../../../data/axis';
import type { Detail } from '../../../data/details/detail';
import { swatchesOf } from './map-colours';
import { linesAbout, nameAt, shortened } from './names';

/** Plotly's markers slow down past this, and those with few answers sit in the middle anyway. */
export const MOST_POINTS = 1000;

/** A point is labelled if no label is already this near, as shares of the map's width and height. */
const LABEL_ROOM = { laptop: { x: 0.16, y: 0.11 }, phone: { x: 0.55, y: 0.2 } };
/** More points than this are drawn smaller and fainter, so that the names can be read. */
const CROWD = 300;

const LONGEST_LABEL = 22;
const LONGEST_TOOLTIP = 300;

export interface MapData {
  side: Side;
  axis: Axis;
  summaries: Summary[];
  patterns: LowRank;
  /** Whether each passes the filter. */
  passes: boolean[];
  colouring?: Pick<Detail, 'type' | 'texts'>;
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

/** Plotly does not wrap a tooltip. */
function tooltipOf(axis: Axis, place: number): string {
  const [name, ...others] = linesAbout(axis, place);
  const wrapped = shortened(name, LONGEST_TOOLTIP).match(/\S.{0,60}(?=\s|$)|\S+/g) ?? [];
  return [...wrapped.map((line) => `<b>${plainText(line)}</b>`), ...others.map(plainText)].join(
    '<br>',
  );
}

export function mapFigure(map: MapData, palette: Palette): Figure {
  const { axis: own, summaries, passes, colouring, found } = map;
  const axes = axesOf(map);
  const [x, y] = axes;
  const byAnswers = [...own.ids.keys()].sort((a, b) => summaries[b].answers - summaries[a].answers);
  const shown = byAnswers.filter((place) => passes[place]).slice(0, MOST_POINTS);
  const named = labelled(found?.slice(0, MOST_POINTS) ?? shown, axes, shown);
  const swatches = swatchesOf(shown, colouring, own.ids.length, palette);

  const isCrowded = shown.length > CROWD;
  const opacity = colouring && !isCrowded ? 0.9 : 0.55;
  const points = swatches.map(({ name, colour, places }): Data => ({
    type: 'scatter',
    mode: 'markers',
    name: name && plainText(shortened(name, LONGEST_LABEL)),
    x: places.map(x.of),
    y: places.map(y.of),
    hovertext: places.map((place) => tooltipOf(own, place)),
    hoverinfo: 'text',
    marker: {
      size: isCrowded ? 6 : 9,
      opacity: found ? 0.3 : opacity,
      color: colour,
      line: { color: palette.surface, width: 0.75 },
    },
  }));
  const labels: Data = {
    type: 'scatter',
    mode: 'text+markers',
    x: named.map(x.of),
    y: named.map(y.of),
    text: named.map((index) => plainText(shortened(nameAt(own, index), LONGEST_LABEL))),
    textposition: 'top center',
    textfont: { color: palette.text, shadow: Array(4).fill(`0 0 3px ${palette.surface}`).join() },
    marker: { size: 8, color: 'rgba(0,0,0,0)', line: { color: palette.text, width: 1.25 } },
    cliponaxis: false,
    hoverinfo: 'skip',
    showlegend: false,
  };
  const axis = { showgrid: false, zeroline: true, zerolinecolor: palette.line, fixedrange: false };
  const layout = layoutOf(palette, { ...axis, ...titled(x.name) }, { ...axis, ...titled(y.name) });
  return {
    axisNames: [x.name, y.name],
    data: [...points, labels],
    layout: {
      ...layout,
      margin: { l: 0, r: 24, t: 16, b: 0 },
      showlegend: !!colouring,
      legend: { orientation: 'h', x: 0, y: 1.04, yanchor: 'bottom', font: { color: palette.text } },
    },
    table: [
      ['series', x.name, y.name, 'label', 'name'],
      ...swatches.flatMap(({ name = 'Map', places }) =>
        places.map((place) => [name, x.of(place), y.of(place), own.ids[place], nameAt(own, place)]),
      ),
    ],
  };
}
