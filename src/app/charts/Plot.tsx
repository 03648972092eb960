import { lazy, type ReactNode, Suspense, useEffect, useRef } from 'react';
import { type Figure, requestDraw } from './draw-queue';
import styles from './Plot.module.css';

const SaveMenu = lazy(async () => ({ default: (await import('./SaveMenu')).SaveMenu }));

interface Props {
  /** Names a saved copy. */
  title: string;
  figure: Figure;
  /** What the chart shows, in words, for those who cannot see it. */
  summary: string;
}

/** A chart that fills the room that it is given. */
export function Plot({ title, figure, summary }: Props): ReactNode {
  const canvas = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    // Observing reports the size at once, which also draws the new figure.
    const observer = new ResizeObserver(() => requestDraw(element, figure));
    observer.observe(element);
    return () => observer.disconnect();
  }, [figure]);

  useEffect(() => {
    const element = canvas.current;
    return () => void (element && requestDraw(element, undefined));
  }, []);

  return (
    <div className={styles.frame}>
      <div className={styles.canvas} role="img" aria-label={summary}>
        <div ref={canvas} className={styles.canvas} aria-hidden />
      </div>
      <div className={styles.save}>
        <Suspense>
          <SaveMenu title={title} figure={figure} />
        </Suspense>
      </div>
    </div>
  );
}
