import type { ReactNode } from 'react';
import { SwitchButton, SwitchField } from 'react-aria-components';
import styles from './controls.module.css';

interface Props {
  isOn: boolean;
  isDisabled?: boolean;
  onChange(isOn: boolean): void;
  children: ReactNode;
}

export function Switch({ isOn, isDisabled, onChange, children }: Props): ReactNode {
  return (
    <SwitchField isSelected={isOn} isDisabled={isDisabled} onChange={onChange}>
      <SwitchButton className={styles.switch}>
        <span className={styles.knob} />
        {children}
      </SwitchButton>
    </SwitchField>
  );
}
