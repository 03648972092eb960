import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Label, ProgressBar } from 'react-aria-components';
import { describeTimeLeft, TimeLeft } from '../../base/time-left';
import { Button } from './Button';
import styles from './feedback.module.css';

interface Props {
  label: string;
  /** From 0 to 1, where it is known. The time left is worked out from how it grows. */
  share?: number;
  onCancel?(): void;
}

const REFRESH_MS = 250;

/** Such as "about 20 s left", once the share has grown for long enough to say. */
export function useTimeLeft(share: number | undefined): string | undefined {
  const latestShare = useRef(share);
  const [text, setText] = useState<string>();
  const isKnown = share !== undefined;

  useEffect(() => {
    latestShare.current = share;
  }, [share]);

  useEffect(() => {
    if (!isKnown) return;
    const timeLeft = new TimeLeft();
    const refresh = (): void => {
      const leftMs = timeLeft.update(latestShare.current ?? 0);
      setText(leftMs === undefined ? undefined : describeTimeLeft(leftMs));
    };
    refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  }, [isKnown]);

  return isKnown ? text : undefined;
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
