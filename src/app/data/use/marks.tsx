// How a known answer and a prediction are drawn.
import type { ReactNode } from 'react';
import type { Forecast } from '../../../data/forecast';
import { formatFixed } from '../../ui/format';
import { useWording } from '../wording';
import styles from './marks.module.css';

/** The chance of a yes as a dot on a scale from no to yes, with its 90% interval as a band. */
export function ChanceBar({ chance }: { chance: Forecast }): ReactNode {
  const { format, describe } = useWording();
  const { probability, interval: [low, high] = [probability, probability] } = chance;
  return (
    <span
      className={styles.chance}
      title={describe(chance)}
      data-leans={probability >= 0.5 ? 'yes' : 'no'}
    >
      <span className={styles.figure}>{format(probability)}</span>
      <span className={styles.scale} aria-hidden>
        <span
          className={styles.band}
          style={{ left: `${100 * low}%`, right: `${100 * (1 - high)}%` }}
        />
        <span className={styles.dot} style={{ left: `${100 * probability}%` }} />
      </span>
      {chance.interval && <small>{chance.interval.map(format).join(' to ')}</small>}
    </span>
  );
}

/** The expected rating, beside a bar for each level's chance. */
export function LevelBars({ forecast }: { forecast: Forecast }): ReactNode {
  const { describe, firstYes } = useWording();
  const { levels, expected } = forecast;
  if (!levels || expected === undefined) return null;
  return (
    <span className={styles.chance} title={describe(forecast)}>
      <span className={styles.figure}>{formatFixed(expected)}</span>
      <span className={styles.levels} role="img" aria-label={describe(forecast)}>
        {levels.map((chance, level) => (
          <span
            key={level}
            data-leans={level >= firstYes ? 'yes' : 'no'}
            style={{ height: `${(100 * chance) / Math.max(...levels)}%` }}
          />
        ))}
      </span>
    </span>
  );
}

export function KnownAnswer({ level }: { level: number }): ReactNode {
  const { labels, firstYes } = useWording();
  return (
    <span className={styles.known} data-leans={level >= firstYes ? 'yes' : 'no'}>
      {labels[level]}
    </span>
  );
}
