import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Input, SearchField } from 'react-aria-components';
import styles from './controls.module.css';

export function SearchInput(props: {
  label: string;
  value: string;
  onChange(text: string): void;
}): ReactNode {
  const { label, ...field } = props;
  return (
    <SearchField className={styles.search} aria-label={label} {...field}>
      <Search aria-hidden />
      <Input placeholder={label} />
    </SearchField>
  );
}
