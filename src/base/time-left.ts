/** Before this, the pace is mostly warm-up, and the work may be over before anyone reads it. */
const FIRST_GUESS_MS = 1000;

/** A pace that rests on less of the work than this may be mostly its slow start, so it waits longer. */
const SLIGHT = { share: 0.05, waitMs: 5000 };

/** The weight of the newest guess. The rest is the last one, so that the figure does not jump. */
const RESPONSIVENESS = 0.3;

/** Guesses when some work will end, from the pace at which its share has grown. */
export class TimeLeft {
  private first?: { share: number; atMs: number };
  private endMs?: number;

  /** Takes the share now done, from 0 to 1. Returns milliseconds, once there is a pace to go by. */
  update(share: number, nowMs = performance.now()): number | undefined {
    // Resumed work starts part way, and a share that falls is a new piece of work.
    if (!this.first || share < this.first.share) {
      this.first = { share, atMs: nowMs };
      this.endMs = undefined;
    }
    const elapsedMs = nowMs - this.first.atMs;
    const gained = share - this.first.share;
    const waitMs = gained < SLIGHT.share ? SLIGHT.waitMs : FIRST_GUESS_MS;
    if (elapsedMs < waitMs || gained <= 0) return undefined;

    const guess = nowMs + (elapsedMs * (1 - share)) / gained;
    const last = Math.max(nowMs, this.endMs ?? guess);
    this.endMs = last + RESPONSIVENESS * (guess - last);
    return this.endMs - nowMs;
  }
}

/** No finer than a guess deserves: "8 s", "35 s", "4 min", "1 h 20 min". */
export function roughDuration(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds <= 10) return `${seconds} s`;
  if (seconds <= 55) return `${5 * Math.round(seconds / 5)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  const rounded = 10 * Math.round(minutes / 10);
  const hours = `${Math.floor(rounded / 60)} h`;
  return rounded % 60 === 0 ? hours : `${hours} ${rounded % 60} min`;
}

export function describeTimeLeft(ms: number): string {
  return `about ${roughDuration(ms)} left`;
}
