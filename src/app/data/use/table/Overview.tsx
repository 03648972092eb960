import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { evenlySpaced } from '../../../../base/sampling';
import { paint } from '../../../charts/paint';
import { usePalette } from '../../../shell/theme';
import { useAnswer } from '../../../ui/useAnswer';
import type { Result } from '../../store';
import type { Window } from '../useWindow';
import styles from './CompletedTable.module.css';

/** A larger table is pictured by evenly spaced rows and columns. */
const MOST = { rows: 96, columns: 360 };

/** Above 1, so that the picture is quieter than the table under it. */
const PALENESS = 1.6;

interface Props
  extends Record<'rows' | 'columns', number[]>, Record<'down' | 'across', Window<number>> {
  result: Result;
}

const percent = (share: number): string => `${100 * share}%`;

/** The whole table as a picture, with a frame around what is in view. Pressing it scrolls there. */
export function Overview({ result, rows, columns, down, across }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const sample = useMemo(
    () => ({ rows: evenlySpaced(rows, MOST.rows), columns: evenlySpaced(columns, MOST.columns) }),
    [rows, columns],
  );
  const [width, height] = [sample.columns.length, sample.rows.length];
  const { value: chances } = useAnswer('picture', { model: result.model, ...sample });
  useEffect(() => {
    if (canvas.current && chances?.length === width * height) {
      paint(canvas.current, chances, PALENESS, palette);
    }
  }, [chances, width, height, palette]);

  function scrollTo({ buttons, currentTarget, clientX, clientY }: PointerEvent): void {
    const { scroller } = down;
    if (!buttons || !scroller) return;
    const box = currentTarget.getBoundingClientRect();
    scroller.scrollTo(
      (scroller.scrollWidth * (clientX - box.left)) / box.width - scroller.clientWidth / 2,
      (scroller.scrollHeight * (clientY - box.top)) / box.height - scroller.clientHeight / 2,
    );
  }

  const frame = {
    left: percent(across.seen.from),
    width: percent(across.seen.share),
    top: percent(down.seen.from),
    height: percent(down.seen.share),
  };
  return (
    <div
      className={styles.overview}
      role="img"
      aria-label="The whole completed table, blue for yes and orange for no"
      onPointerDown={scrollTo}
      onPointerMove={scrollTo}
    >
      <canvas ref={canvas} width={width} height={height} />
      {across.seen.share * down.seen.share < 1 && <span style={frame} />}
    </div>
  );
}
