import type { ReactNode } from 'react';
import { Field, Segmented } from '../../ui';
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
        <Field
          label="Entries"
          symbol="θ"
          hint="Even entries lie between −1 and 1. A spiky matrix has a few huge ones."
        >
          <Segmented
            label="Entries"
            options={SHAPES}
            value={isSpiky ? 'spiky' : 'even'}
            onChange={(shape) => changeSettings({ isSpiky: shape === 'spiky' })}
          />
        </Field>
        {isSpiky && <NumberSetting name="nu" />}
      </Section>
      <Section title="Observation">
        <Field
          label="Link"
          symbol="F"
          hint="The chance of a yes is F(θ/σ). Probit noise is Gaussian, and logistic noise has heavier tails."
        >
          <Segmented
            label="Link"
            options={LINK_OPTIONS}
            value={link}
            onChange={(link) => changeSettings({ link })}
          />
        </Field>
        <NumberSetting name="sigma" />
        <NumberSetting name="fraction" />
        <NumberSetting name="levels" />
      </Section>
    </>
  );
}
