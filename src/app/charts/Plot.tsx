import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { usePalette } from '../shell/theme';
import { IconButton, Menu } from '../ui';
import { type Figure, requestDraw } from './draw-queue';
import styles from './Plot.module.css';
import type { FigureFormat } from './save-figure';

const FORMATS = [
  { id: 'svg', name: 'Save as SVG' },
  { id: 'png', name: 'Save as PNG' },
  { id: 'csv', name: 'Save the numbers as CSV' },
] as const;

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

  const palette = usePalette();
  async function save(format: FigureFormat): Promise<void> {
    const { saveFigure } = await import('./save-figure');
    await saveFigure(figure, title, format, palette);
  }

  return (
    <div className={styles.frame}>
      <div className={styles.canvas} role="img" aria-label={summary}>
        <div ref={canvas} className={styles.canvas} aria-hidden />
      </div>
      <div className={styles.save}>
        <Menu options={FORMATS} onChoose={(format) => void save(format)}>
          <IconButton look="plain" icon={Download} label={`Save the chart: ${title}`} />
        </Menu>
      </div>
    </div>
  );
}
