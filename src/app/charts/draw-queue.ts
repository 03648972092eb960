// A Plotly update takes tens of milliseconds. Charts therefore take turns, each drawing only its
// newest figure, with a rest between turns in which the page answers the user.
import type { Config, Data, Layout, PlotlyHTMLElement } from 'plotly.js';

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
  /** For a saved copy, as the chart on screen may leave its axes untitled. */
  axisNames: [x: string, y: string];
  /** The one to save, where the chart on screen leaves labels off for want of room. */
  roomy?: Figure;
  /** A header and records for its CSV, where the traces' own coordinates would not do. */
  table?: (string | number)[][];
  /** Called with the `customdata` of a point that is clicked. */
  onPoint?(value: number): void;
}

/** Bars of length zero count as nothing too. */
function isBlank({ data }: Figure): boolean {
  const coordinates = data.flatMap((trace) => ['x' in trace && trace.x, 'y' in trace && trace.y]);
  return !coordinates.some(
    (values) =>
      Array.isArray(values) && values.some((value) => typeof value === 'number' && value !== 0),
  );
}

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'reset',
};

/** As a share of the time that the last chart took. */
const REST_SHARE = 0.5;

/** A chart's next figure, or nothing if the chart is gone. */
const waiting = new Map<HTMLElement, Figure | undefined>();
let isDrawing = false;
let hasDrawn = false;

function listenForClicks(chart: PlotlyHTMLElement, { onPoint }: Figure): void {
  chart.removeAllListeners('plotly_click');
  chart.on('plotly_click', ({ points: [{ customdata }] }) => {
    if (typeof customdata === 'number') onPoint?.(customdata);
  });
}

async function drawAll(): Promise<void> {
  const { default: Plotly } = await import('./plotly');
  for (const [element, figure] of waiting) {
    waiting.delete(element);
    const startedAt = performance.now();
    const { clientWidth: width, clientHeight: height } = element;
    if (!figure) Plotly.purge(element);
    else if (width > 0 && height > 0) {
      const layout = { ...figure.layout, width, height };
      listenForClicks(await Plotly.react(element, figure.data, layout, CONFIG), figure);
    }
    await new Promise((resume) => setTimeout(resume, REST_SHARE * (performance.now() - startedAt)));
  }
}

export function requestDraw(element: HTMLElement, figure: Figure | undefined): void {
  // Loading Plotly for empty axes would hold up the first results.
  if (!hasDrawn && (!figure || isBlank(figure))) return;
  hasDrawn = true;
  waiting.set(element, figure);
  if (isDrawing) return;
  isDrawing = true;
  void drawAll().finally(() => (isDrawing = false));
}
