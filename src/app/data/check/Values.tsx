import type { ReactNode } from 'react';
import { counted } from '../../../base/wording';
import type { Meaning, Reading, ValueCount } from '../../../formats/reading';
import { Segmented } from '../../ui';
import { formatCount } from '../../ui/format';
import { sortedBy } from '../../ui/sorting';
import table from '../../ui/table.module.css';
import styles from './Check.module.css';

const MEANINGS = [
  { id: 'yes', name: 'Yes' },
  { id: 'no', name: 'No' },
  { id: 'missing', name: 'Missing' },
] as const;

interface Props {
  reading: Reading;
  onMeaning(value: ValueCount, meaning: Meaning): void;
}

export function Values({ reading, onMeaning }: Props): ReactNode {
  // In their own order and not by count, so that a row stays put when its meaning changes.
  const byValue = sortedBy(reading.values, ({ value }) => value || undefined, false);
  return (
    <div className={styles.values}>
      <table className={table.table} aria-label="Values and their meanings">
        <thead>
          <tr>
            <th scope="col">Value</th>
            <th scope="col" data-numeric>
              Count
            </th>
            <th scope="col" data-numeric>
              Meaning
            </th>
          </tr>
        </thead>
        <tbody>
          {sortedBy(byValue, ({ column }) => column ?? '', false).map((entry) => {
            const { value, count, meaning, unknown, column } = entry;
            const place = column === undefined ? '' : ` in ${column}`;
            return (
              <tr key={JSON.stringify([column, value])} data-unknown={unknown || undefined}>
                <th scope="row">
                  {value || <em>blank</em>}
                  <small>
                    {place}
                    {unknown && ' missing until you say'}
                  </small>
                </th>
                <td data-numeric>{formatCount(count)}</td>
                <td data-numeric>
                  <Segmented
                    label={`Meaning of ${value || 'blank'}${place}`}
                    options={MEANINGS}
                    value={unknown ? undefined : meaning}
                    onChange={(chosen) => onMeaning(entry, chosen)}
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {reading.unlistedValues > 0 && (
        <small>and {counted(reading.unlistedValues, 'rarer value')}</small>
      )}
    </div>
  );
}
