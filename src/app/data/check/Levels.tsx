// The values of a table that is read as ordered levels, in an order that the user can change.
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Ratings } from '../../../data/kinds/levels';
import type { Reading } from '../../../formats/reading';
import { toValue } from '../../../formats/reading/values/vocabulary';
import { IconButton } from '../../ui';
import { formatCount } from '../../ui/format';
import table from '../../ui/table.module.css';
import styles from './Check.module.css';
import { withLevelAdded } from './edits';

interface Props {
  reading: Reading;
  ratings: Ratings;
  onOrder(levels: string[]): void;
}

export function Levels({ reading, ratings: { labels, firstYes }, onOrder }: Props): ReactNode {
  const general = reading.values.filter(({ column }) => column === undefined);
  const counts = new Map(general.map(({ value, count }) => [toValue(value), count]));
  const isLevel = new Set(labels.map(toValue));
  const others = general.filter(({ value }) => value !== '' && !isLevel.has(toValue(value)));
  const swap = (level: number): void =>
    onOrder(labels.toSpliced(level, 2, labels[level + 1], labels[level]));

  // The order before each removal, newest first, so that a level can go back where it was.
  const [pastOrders, setPastOrders] = useState<string[][]>([]);
  const remove = (level: number): void => {
    setPastOrders([labels, ...pastOrders]);
    onOrder(labels.toSpliced(level, 1));
  };
  const add = (value: string): void =>
    onOrder(withLevelAdded(labels, value, [...pastOrders, reading.scale ?? []]));

  return (
    <div className={styles.values}>
      <table className={table.table} aria-label="Levels, lowest first">
        <thead>
          <tr>
            <th scope="col">Level, lowest first</th>
            <th scope="col" data-numeric>
              Count
            </th>
            <th scope="col" data-numeric>
              Order
            </th>
          </tr>
        </thead>
        <tbody>
          {labels.map((label, level) => (
            <tr key={label}>
              <th scope="row">
                <span className={styles.step} data-yes={level >= firstYes || undefined} />
                {label}
              </th>
              <td data-numeric>{formatCount(counts.get(toValue(label)) ?? 0)}</td>
              <td data-numeric>
                <span className={styles.order}>
                  <IconButton
                    label={`Move ${label} earlier`}
                    icon={ArrowUp}
                    isDisabled={level === 0}
                    onPress={() => swap(level - 1)}
                  />
                  <IconButton
                    label={`Move ${label} later`}
                    icon={ArrowDown}
                    isDisabled={level === labels.length - 1}
                    onPress={() => swap(level)}
                  />
                  <IconButton
                    label={`Count ${label} as missing`}
                    icon={X}
                    isDisabled={labels.length <= 2}
                    onPress={() => remove(level)}
                  />
                </span>
              </td>
            </tr>
          ))}
          {others.map(({ value, count, unknown }) => (
            <tr key={value} data-unknown={unknown || undefined}>
              <th scope="row">
                {value}
                <small>missing</small>
              </th>
              <td data-numeric>{formatCount(count)}</td>
              <td data-numeric>
                <span className={styles.order}>
                  <IconButton
                    label={`Make ${value} a level`}
                    icon={Plus}
                    onPress={() => add(value)}
                  />
                </span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
