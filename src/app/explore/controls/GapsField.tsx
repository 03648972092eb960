import type { ReactNode } from 'react';
import { GAP_PATTERNS, GAP_WORDS, type GapPattern } from '../../../data/simulated/gap-patterns';
import { ChoiceField, Select } from '../../ui';

export const GAP_OPTIONS = GAP_PATTERNS.map((id) => ({ id, ...GAP_WORDS[id] }));

interface Props {
  /** Absent for uniform gaps. */
  value: GapPattern | undefined;
  onChange(value: GapPattern | undefined): void;
}

export function GapsField({ value = 'uniform', onChange }: Props): ReactNode {
  return (
    <ChoiceField
      label="Gaps"
      symbol="Ω"
      hint="How the known cells are chosen. In real tables, it is seldom at random."
      as={Select}
      options={GAP_OPTIONS}
      value={value}
      onChange={(gaps) => onChange(gaps === 'uniform' ? undefined : gaps)}
    />
  );
}
