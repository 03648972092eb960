import type { ReactNode } from 'react';
import { ChoiceField } from '../../ui';
import { changeSettings, useSettings } from '../store';
import { NumberSetting } from './NumberSetting';
import { Section } from './Section';

const SHAPES = [
  { id: 'even', name: 'Even' },
  { id: 'spiky', name: 'Spiky' },
] as const;

export const LINK_OPTIONS = [
  { id: 'probit', name: 'Probit' },
  { id: 'logistic', name: 'Logistic' },
] as const;

export function SimulationControls(): ReactNode {
  const { isSpiky, link } = useSettings();
  return (
    <>
      <Section title="Truth">
        <NumberSetting name="rows" />
        <NumberSetting name="columns" />
        <NumberSetting name="rank" />
        <ChoiceField
          label="Entries"
          symbol="θ"
          hint="Even entries lie between −1 and 1. A spiky matrix has a few huge ones."
          options={SHAPES}
          value={isSpiky ? 'spiky' : 'even'}
          onChange={(shape) => changeSettings({ isSpiky: shape === 'spiky' })}
        />
        {isSpiky && <NumberSetting name="nu" />}
      </Section>
      <Section title="Observation">
        <ChoiceField
          label="Link"
          symbol="F"
          hint="The chance of a yes is F(θ/σ). Probit noise is Gaussian, and logistic noise has heavier tails."
          options={LINK_OPTIONS}
          value={link}
          onChange={(link) => changeSettings({ link })}
        />
        <NumberSetting name="sigma" />
        <NumberSetting name="fraction" />
        <NumberSetting name="levels" />
      </Section>
    </>
  );
}
