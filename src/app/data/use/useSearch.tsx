import { type ReactNode, useMemo, useState } from 'react';
import { SearchInput } from '../../ui';
import { matchingIds } from '../../ui/search';
import styles from './parts.module.css';
import type { Side } from '../../../compute/linalg/factors';
import { labelsOf } from '../../../data/axis';
import { type Axes, axisOf, SIDE_NOUNS } from '../../../data/dataset';
import { passing } from '../../../data/details/groups';
import { useFilters } from './filters';

interface Search {
  /** The places of the ids that pass any filter, and match any text that is typed. */
  found: number[];
  /** Whether each id passes the filter. */
  passes: boolean[];
  isEmpty: boolean;
  box: ReactNode;
  /** Says so if there are none. */
  noMatch: ReactNode;
}

export function useSearch(axes: Axes, side: Side, label = `Find ${SIDE_NOUNS[side]}s`): Search {
  const [text, setText] = useState('');
  const axis = axisOf(axes, side);
  const filter = useFilters()[side];
  const passes = useMemo(() => passing(axis, filter), [axis, filter]);
  const found = useMemo(
    () => matchingIds(axis.ids, text, labelsOf(axis)).filter((place) => passes[place]),
    [axis, text, passes],
  );
  return {
    found,
    passes,
    isEmpty: !text.trim(),
    box: <SearchInput label={label} value={text} onChange={setText} />,
    noMatch: found.length === 0 && (
      <p className={styles.noMatch} role="status">
        No {SIDE_NOUNS[side]}
        {filter && ' in this group'} has that in its {axis.label ? 'name or id' : 'id'}.
      </p>
    ),
  };
}
