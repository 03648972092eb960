import type { ReactNode } from 'react';
import { Segmented, Select } from '../../../ui';
import { useWording } from '../../wording';

const NOT_SAID = { id: 'missing', name: 'Not said' };

/** Longer labels than this, end to end, go in a menu, and on a phone all but yes and no do. */
const MOST_SHOWN_CHARACTERS = innerWidth > 760 ? 24 : 8;

interface ChoiceProps {
  label: string;
  level: number | undefined;
  onChange(level: number | undefined): void;
  /** Makes it a question that is yet to be answered, which has no "not said". */
  isAsked?: boolean;
}

export function AnswerChoice({ label, level, onChange, isAsked }: ChoiceProps): ReactNode {
  const { choices } = useWording();
  const isShort = choices.map(({ name }) => name).join('  ').length <= MOST_SHOWN_CHARACTERS;
  const Choice = isShort ? Segmented : Select;

  return (
    <Choice
      label={label}
      placeholder="Answer"
      options={isAsked ? choices : [...choices, NOT_SAID]}
      value={
        choices.find((choice) => choice.level === level)?.id ?? (isAsked ? undefined : NOT_SAID.id)
      }
      onChange={(id) => onChange(choices.find((choice) => choice.id === id)?.level)}
    />
  );
}
