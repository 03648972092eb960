// Progress on standard error, for work that lasts over a second.
import { describeTimeLeft, TimeLeft } from '../base/time-left';

const FIRST_SHOWN_MS = 1000;

/** A terminal's line is redrawn in place. A log gets a new line, so it gets few. */
const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 15_000;

const BAR_LENGTH = 20;
const ERASE_LINE = '\r\x1b[K';

type Output = Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>;

let drawnOn: Output | undefined;

/** Makes room for other output. The next update draws the line again. */
export function eraseProgress(): void {
  drawnOn?.write(ERASE_LINE);
  drawnOn = undefined;
}

function barOf(share: number): string {
  return '█'.repeat(Math.round(share * BAR_LENGTH)).padEnd(BAR_LENGTH, '░');
}

/** Takes the share of the work that is done, from 0 to 1. */
export type ShowShare = (share: number, nowMs?: number) => void;

export function startProgress(label: string, output: Output = process.stderr): ShowShare {
  const timeLeft = new TimeLeft();
  let nextAtMs: number | undefined;

  return (share, nowMs = performance.now()) => {
    const leftMs = timeLeft.update(share, nowMs);
    nextAtMs ??= nowMs + (output.isTTY ? FIRST_SHOWN_MS : LOG_INTERVAL_MS);
    if (nowMs < nextAtMs) return;
    nextAtMs = nowMs + (output.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);

    const left = leftMs === undefined ? '' : `, ${describeTimeLeft(leftMs)}`;
    const status = `${Math.floor(100 * share)}%${left}`;
    if (!output.isTTY) return void output.write(`${label}: ${status}\n`);
    // A line that wrapped could not be erased.
    const line = `${label} ${barOf(share)} ${status} (Ctrl-C cancels)`;
    output.write(ERASE_LINE + line.slice(0, (output.columns || Infinity) - 1));
    drawnOn = output;
  };
}

/** Shows the progress of `work` while it runs, and leaves no trace of it on a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (show: ShowShare) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work(startProgress(label));
  } finally {
    eraseProgress();
  }
}
