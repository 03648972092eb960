import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import type { Shape } from '../../compute/linalg/factors';
import type { Cell } from '../../data/forecast';
import { usePalette } from '../shell/theme';
import styles from './Heatmap.module.css';
import { paint } from './paint';

export interface Picture {
  /** Row by row. NaN is a gap. */
  values: Float32Array;
  /** The value at which the colour is full. */
  limit: number;
  /** The scale's labels from top to bottom, or two for one with nothing below 0, or a key to yes, no and gap. */
  legend: string[] | 'answers';
}

interface Props {
  label: string;
  shape: Shape;
  picture: Picture;
  /** For a picture, which must not be stretched. */
  isSquare?: boolean;
  marked: Cell | undefined;
  onMark(cell: Cell | undefined): void;
}

const ARROWS: Partial<Record<string, Cell>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

const STEP_WITH_SHIFT = 10;

function Legend({ legend }: Pick<Picture, 'legend'>): ReactNode {
  if (legend === 'answers') {
    return (
      <ul className={styles.key}>
        {['yes', 'no', 'gap'].map((name) => (
          <li key={name} data-answer={name}>
            {name}
          </li>
        ))}
      </ul>
    );
  }
  return (
    <div className={styles.scale} data-one-sided={legend.length === 2 || undefined}>
      {legend.map((text, index) => (
        <span key={index}>{text}</span>
      ))}
    </div>
  );
}

export function Heatmap({ label, shape, picture, isSquare, marked, onMark }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const { rows, columns } = shape;
  const { values, limit, legend } = picture;

  useEffect(() => {
    if (canvas.current) paint(canvas.current, values, limit, palette);
  }, [values, limit, palette]);

  const mark = (row: number, column: number): void =>
    onMark({
      row: Math.max(0, Math.min(rows - 1, Math.floor(row))),
      column: Math.max(0, Math.min(columns - 1, Math.floor(column))),
    });

  function onPointer({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    mark(((clientY - top) / height) * rows, ((clientX - left) / width) * columns);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const { row = rows / 2, column = columns / 2 } = marked ?? {};
    const step = event.shiftKey ? STEP_WITH_SHIFT : 1;
    mark(row + step * arrow.row, column + step * arrow.column);
  }

  return (
    <div className={styles.room} data-square={isSquare || undefined}>
      <div className={styles.heatmap}>
        <div
          className={styles.frame}
          role="application"
          aria-label={`${label}. The arrow keys move from cell to cell.`}
          tabIndex={0}
          onPointerMove={onPointer}
          onPointerDown={onPointer}
          onPointerLeave={({ pointerType }) => pointerType === 'mouse' && onMark(undefined)}
          onKeyDown={onKeyDown}
          onBlur={() => onMark(undefined)}
        >
          <canvas ref={canvas} width={columns} height={rows} />
          {marked && (
            <span
              className={styles.mark}
              data-testid="mark"
              style={{
                top: `${(100 * (marked.row + 0.5)) / rows}%`,
                left: `${(100 * (marked.column + 0.5)) / columns}%`,
              }}
            />
          )}
        </div>
        <Legend legend={legend} />
      </div>
    </div>
  );
}
