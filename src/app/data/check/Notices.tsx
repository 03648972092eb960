// What the reader warns of, with a button where one click settles it.
import type { ReactNode } from 'react';
import { withoutFlags } from '../../../base/wording';
import type { Reading, ReadOptions } from '../../../formats/reading';
import { Button, Notice } from '../../ui';

interface Props {
  reading: Reading;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}

/** A warning names the flag of its remedy. */
function remedyFor(warning: string, { likelyKey }: Reading): [string, ReadOptions] | undefined {
  if (warning.includes('(--merge-rows)')) return ['Merge them', { mergeRows: true }];
  if (warning.includes('(--yeses-only)')) return ['Keep only the yeses', { yesesOnly: true }];
  if (!warning.includes('(--answer-key)') || !likelyKey) return undefined;
  return ['Use it as the key', { answerKey: likelyKey }];
}

export function Notices({ reading, options, onChange }: Props): ReactNode {
  // The readings are then shown side by side, which says it better.
  const warnings = reading.warnings.filter(
    (warning) => !reading.rivals || warning !== reading.doubt,
  );
  return warnings.map((warning) => {
    const [label, change] = remedyFor(warning, reading) ?? [];
    const remedy = change && (
      <Button onPress={() => onChange({ ...options, ...change })}>{label}</Button>
    );
    return (
      <Notice key={warning} kind="warning" actions={remedy}>
        {withoutFlags(warning)}
      </Notice>
    );
  });
}
