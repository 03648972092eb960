import { Dices } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { LIMITS } from '../../explore/settings';
import { Button, SliderField } from '../../ui';
import type { FigureProps } from '../lesson';

interface Props extends FigureProps<Record<string, number>> {
  /** By the setting that each changes. */
  table: Record<string, Omit<ComponentProps<typeof SliderField>, 'value' | 'onChange'>>;
}

/** The controls of a lesson that simulates: its sliders, and a new seed. */
export function Sliders({ table, settings, change }: Props): ReactNode {
  const seed = (settings.seed + 1) % LIMITS.seed.most;
  return (
    <>
      {Object.entries(table).map(([name, slider]) => (
        <SliderField
          key={name}
          {...slider}
          value={settings[name]}
          onChange={(value) => change({ [name]: value })}
        />
      ))}
      <Button icon={Dices} onPress={() => change({ seed })}>
        New draw
      </Button>
    </>
  );
}
