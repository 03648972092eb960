import { type ReactNode, useMemo, useState } from 'react';
import { SearchInput } from '../../ui';
import { matchingIds } from '../../ui/search';
import styles from './parts.module.css';

interface Search {
  /** The places of the ids that match: all of them, until something is typed. */
  found: number[];
  isEmpty: boolean;
  box: ReactNode;
  /** Says so if there are none. */
  noMatch: ReactNode;
}

export function useSearch(ids: string[], noun: 'row' | 'column', label = `Find ${noun}s`): Search {
  const [text, setText] = useState('');
  const found = useMemo(() => matchingIds(ids, text), [ids, text]);
  return {
    found,
    isEmpty: !text.trim(),
    box: <SearchInput label={label} value={text} onChange={setText} />,
    noMatch: found.length === 0 && (
      <p className={styles.noMatch} role="status">
        No {noun} has that in its id.
      </p>
    ),
  };
}
