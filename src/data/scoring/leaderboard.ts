export interface Ranked {
  index: number;
  score: number;
}

/** Keeps the highest few of many scores. Of equal scores, the earliest wins. */
export class Leaderboard {
  /** A score must beat this to be worth offering. */
  threshold = -Infinity;
  private entries: Ranked[] = [];

  constructor(private readonly size: number) {}

  offer(index: number, score: number): void {
    if (!(score > this.threshold)) return;
    this.entries.push({ index, score });
    if (this.entries.length >= 2 * this.size) this.threshold = this.best()[this.size - 1].score;
  }

  /** Highest first. */
  best(): Ranked[] {
    this.entries = this.entries.sort((a, b) => b.score - a.score).slice(0, this.size);
    return this.entries;
  }
}
