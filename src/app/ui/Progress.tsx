import { type ReactNode, useState } from 'react';
import { Label, ProgressBar } from 'react-aria-components';
import { describeTimeLeft, TimeLeft } from '../../base/time-left';
import { Button } from './Button';
import styles from './feedback.module.css';
import { useEvery } from './useEvery';

interface Props {
  label: string;
  /** From 0 to 1, where it is known. The time left is worked out from how it grows. */
  share?: number;
  onCancel?(): void;
}

const REFRESH_MS = 250;

/** Such as "about 20 s left", once the share has grown for long enough to say. */
export function useTimeLeft(share: number | undefined): string | undefined {
  const [timeLeft] = useState(() => new TimeLeft());
  const [leftMs, setLeftMs] = useState<number>();
  useEvery(REFRESH_MS, share !== undefined, () => setLeftMs(timeLeft.update(share ?? 0)));
  return share === undefined || leftMs === undefined ? undefined : describeTimeLeft(leftMs);
}

export function Progress({ label, share, onCancel }: Props): ReactNode {
  const timeLeft = useTimeLeft(share);
  return (
    <div className={styles.progress}>
      <ProgressBar value={share} maxValue={1} isIndeterminate={share === undefined}>
        <div className={styles.caption}>
          <Label>{label}</Label>
          <span className={styles.timeLeft}>{timeLeft}</span>
        </div>
        <div className={styles.bar}>
          {share === undefined ? (
            <span data-sweeping />
          ) : (
            <span style={{ width: `${100 * share}%` }} />
          )}
        </div>
      </ProgressBar>
      {onCancel && <Button onPress={onCancel}>Cancel</Button>}
    </div>
  );
}
