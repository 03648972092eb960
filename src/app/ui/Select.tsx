import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Button,
  ListBox,
  ListBoxItem,
  Popover,
  Select as AriaSelect,
  SelectValue,
  Text,
} from 'react-aria-components';
import styles from './controls.module.css';
import overlays from './overlays.module.css';

export interface Option<Id extends string> {
  id: Id;
  name: string;
  description?: string;
}

export interface ChoiceProps<Id extends string> {
  label: string;
  options: readonly Option<Id>[];
  value: Id | undefined;
  onChange(value: Id): void;
  /** What a menu shows while nothing is chosen. */
  placeholder?: string;
}

export function Select<Id extends string>(props: ChoiceProps<Id>): ReactNode {
  const { label, options, value, placeholder, onChange } = props;
  return (
    <AriaSelect
      className={styles.select}
      aria-label={label}
      value={value ?? null}
      onChange={(id) => onChange(id as Id)}
    >
      <Button>
        <SelectValue>{({ selectedText }) => selectedText || placeholder}</SelectValue>
        <ChevronDown aria-hidden />
      </Button>
      <Popover className={overlays.popover} placement="bottom start">
        <ListBox className={overlays.list} items={options}>
          {({ name, description }) => (
            <ListBoxItem className={overlays.item} textValue={name}>
              <Text slot="label">{name}</Text>
              {description && <Text slot="description">{description}</Text>}
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
