// Turns of phrase that the kinds share.

/** With fewer held-out answers, an accuracy is uncertain by ten points or more. */
const FEW_CELLS = 100;

export function inHundred(share: number): number {
  return Math.round(100 * share);
}

export function cautionFor(cells: number): string {
  return cells < FEW_CELLS ? ' With so few answers to test on, these figures are rough.' : '';
}

/** Never 0.00 or 1.00, which would claim a certainty. */
export function inHundredths(probability: number): string {
  return Math.min(0.99, Math.max(0.01, probability)).toFixed(2);
}
