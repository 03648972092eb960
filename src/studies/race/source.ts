// Where a race's answers come from.
import { checksumOf } from '../../base/checksum';
import type { LowRank } from '../../compute/linalg/factors';
import type { Noise } from '../../compute/links/links';
import type { Observations } from '../../compute/observations';
import type { Answers } from '../../data/dataset';
import type { Scenario } from '../../data/simulate';

export interface FileSource extends Answers {
  test?: Observations;
  truth?: { factors: LowRank; noise: Noise };
  seed: number;
}

/** `key` is the same exactly when the rest is. */
export type Source = { key: string } & ({ simulation: Scenario } | FileSource);

export function simulatedSource(simulation: Scenario): Source {
  const { picture } = simulation;
  const named = typeof picture === 'object' ? checksumOf(picture.greys) : picture;
  return { key: JSON.stringify({ ...simulation, picture: named }), simulation };
}
