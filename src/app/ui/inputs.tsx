import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Slider as AriaSlider, SliderThumb, SliderTrack } from 'react-aria-components';
import styles from './controls.module.css';
import type { NumberProps } from './NumberInput';

interface SliderProps extends NumberProps {
  /** What a screen reader announces, where `value` is only a step's place. */
  spoken?: string;
}

/** Whole numbers from `least` to `most`. */
export function Slider(props: SliderProps): ReactNode {
  const { label, value, least = 0, most = 1, spoken = String(value), onChange } = props;
  const input = useRef<HTMLInputElement>(null);
  // React Aria has no property for it.
  useLayoutEffect(() => input.current?.setAttribute('aria-valuetext', spoken), [spoken, value]);

  return (
    <AriaSlider
      className={styles.slider}
      aria-label={label}
      value={value}
      minValue={least}
      maxValue={Math.max(most, least + 1)}
      isDisabled={most <= least}
      onChange={onChange}
    >
      <SliderTrack
        className={styles.track}
        style={({ state }) => ({
          backgroundSize: `${100 * state.getThumbPercent(0)}% 3px, 100% 3px`,
        })}
      >
        <SliderThumb inputRef={input} className={styles.thumb} />
      </SliderTrack>
    </AriaSlider>
  );
}

interface TextProps {
  label: string;
  value: string;
  placeholder?: string;
  /** Called on Enter, and on leaving the box after a change. */
  onCommit(text: string): void;
}

export function TextInput({ label, value, placeholder, onCommit }: TextProps): ReactNode {
  const commit = ({ value: typed }: HTMLInputElement): void => {
    if (typed.trim() !== value) onCommit(typed.trim());
  };
  return (
    <input
      key={value}
      className={styles.text}
      aria-label={label}
      defaultValue={value}
      placeholder={placeholder}
      onBlur={({ currentTarget }) => commit(currentTarget)}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget)}
    />
  );
}
