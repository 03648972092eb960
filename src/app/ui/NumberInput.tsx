import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { TooltipTrigger } from 'react-aria-components';
import styles from './controls.module.css';
import { Tooltip } from './Hint';
import { type Range, readTyped } from './typed-number';

export interface NumberProps extends Range {
  label: string;
  value: number;
  onChange(value: number): void;
}

interface Props extends Omit<NumberProps, 'value'> {
  value: number | undefined;
  placeholder?: string;
  /** Without this, emptying the box restores the value. */
  onClear?(): void;
}

const COMPLAINT_MS = 8000;
const ARROW_STEPS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

/** React Aria's own drops any character that the browser's language has no use for, silently. */
export function NumberInput(props: Props): ReactNode {
  const { label, value, placeholder, onChange, onClear, ...range } = props;
  const box = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  useEffect(() => {
    if (!complaint) return;
    const dismiss = (): void => setComplaint(undefined);
    const timer = setTimeout(dismiss, COMPLAINT_MS);
    document.addEventListener('pointerdown', dismiss, { capture: true });
    return () => {
      clearTimeout(timer);
      document.removeEventListener('pointerdown', dismiss, { capture: true });
    };
  }, [complaint]);

  function commit(text = draft): void {
    if (text === undefined) return;
    setDraft(undefined);
    if (text.trim() === '') return onClear?.();
    const read = readTyped(text, range);
    if (typeof read !== 'number') setComplaint(`${label} ${read.complaint}. It was not changed.`);
    else if (read !== value) onChange(read);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = ARROW_STEPS[event.key];
    if (event.key === 'Enter') commit();
    if (!step || !range.isWhole || value === undefined) return;
    event.preventDefault();
    commit(String(value + step));
  }

  return (
    <div className={styles.number}>
      <input
        ref={box}
        type="text"
        inputMode={range.least === undefined ? 'text' : range.isWhole ? 'numeric' : 'decimal'}
        autoComplete="off"
        aria-label={label}
        value={draft ?? value ?? ''}
        placeholder={placeholder}
        onChange={({ target }) => {
          setDraft(target.value);
          setComplaint(undefined);
        }}
        onBlur={() => commit()}
        onKeyDown={onKeyDown}
      />
      {complaint && (
        <TooltipTrigger isOpen>
          <Tooltip triggerRef={box} placement="bottom" data-complaint>
            <span role="alert">{complaint}</span>
          </Tooltip>
        </TooltipTrigger>
      )}
    </div>
  );
}
