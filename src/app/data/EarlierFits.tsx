import { History, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { Button, IconButton, Popover } from '../ui';
import { formatCount } from '../ui/format';
import { showEarlier } from './actions';
import styles from './EarlierFits.module.css';
import { describeChoice } from './OutOfDate';
import { removeEarlier } from './results';
import { type Result, useData } from './store';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function Entry({ result }: { result: Result }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const { name, overview, choice, origin, madeAt } = result;
  const details = [
    [overview.rows, overview.columns].map(({ ids }) => formatCount(ids.length)).join(' × '),
    choice ? describeChoice(choice) : overview.isOfNewRows ? 'New rows' : 'Saved model',
    Object.keys(origin?.options ?? {}).length > 0 && 'read with your changes',
    madeAt && WHEN.format(madeAt),
  ];
  return (
    <li>
      <AriaButton slot="close" className={styles.entry} onPress={() => void showEarlier(result)}>
        <strong>{name}</strong>
        <small>{details.filter(Boolean).join(' · ')}</small>
      </AriaButton>
      {isAsking ? (
        <Button
          autoFocus
          onBlur={() => setIsAsking(false)}
          onPress={() => void removeEarlier(result)}
        >
          Remove
        </Button>
      ) : (
        <IconButton icon={Trash2} label={`Remove ${name}`} onPress={() => setIsAsking(true)} />
      )}
    </li>
  );
}

/** The fits of other tables, and other models, which a new one never replaces. */
export function EarlierFits(): ReactNode {
  const earlier = useData((state) => state.earlier);
  if (earlier.length === 0) return null;
  return (
    <Popover label="Earlier fits" icon={History}>
      <ul className={styles.list}>
        {earlier.map((result) => (
          <Entry key={result.model.key} result={result} />
        ))}
      </ul>
    </Popover>
  );
}
