import { describe, expect, it } from 'vitest';
import { roughDuration, TimeLeft } from '../../src/base/time-left';
import { eraseProgress, startProgress } from '../../src/cli/progress';

function recorder(isTTY) {
  const written = [];
  return { written, output: { isTTY, columns: 80, write: (text) => written.push(text) > 0 } };
}

describe('time left', () => {
  it('follows a steady pace, after a second of it', () => {
    const timeLeft = new TimeLeft();
    expect(timeLeft.update(0, 0)).toBeUndefined();
    expect(timeLeft.update(0.05, 500)).toBeUndefined();
    expect(timeLeft.update(0.2, 2000)).toBeCloseTo(8000);
    expect(timeLeft.update(0.7, 7000)).toBeCloseTo(3000);
  });

  it('does not take a slow start for the pace', () => {
    const timeLeft = new TimeLeft();
    timeLeft.update(0, 0);
    expect(timeLeft.update(0.005, 1200)).toBeUndefined();
    expect(timeLeft.update(0.01, 6000)).toBeCloseTo(594_000);
  });

  it('gives resumed work no credit for the part that was already done', () => {
    const timeLeft = new TimeLeft();
    timeLeft.update(0.5, 0);
    expect(timeLeft.update(0.6, 2000)).toBeCloseTo(8000);
  });

  it.each([
    [300, '1 s'],
    [8200, '8 s'],
    [33_000, '35 s'],
    [58_000, '1 min'],
    [3_590_000, '1 h'],
    [4_900_000, '1 h 20 min'],
  ])('writes %i ms as %s', (ms, text) => expect(roughDuration(ms)).toBe(text));
});

describe('progress on standard error', () => {
  it('is silent for a second, then redraws one line of a terminal, and erases it', () => {
    const { written, output } = recorder(true);
    const show = startProgress('Fitting', output);
    show(0, 0);
    show(0.1, 900);
    expect(written).toEqual([]);
    show(0.25, 2000);
    expect(written[0]).toContain('Fitting █████░░░░░░░░░░░░░░░ 25%, about 6 s left');
    eraseProgress();
    expect(written[1]).toBe('\r\x1b[K');
  });

  it('gives a log a few plain lines', () => {
    const { written, output } = recorder(false);
    const show = startProgress('Fitting', output);
    for (let second = 0; second < 40; second++) show(second / 40, 1000 * second);
    expect(written).toEqual(['Fitting: 37%, about 25 s left\n', 'Fitting: 75%, about 10 s left\n']);
  });
});
