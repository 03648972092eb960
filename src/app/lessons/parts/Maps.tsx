import { type ReactNode, useState } from 'react';
import type { Shape } from '../../../compute/linalg/factors';
import type { Cell } from '../../../data/forecast';
import type { Study } from '../../../studies/race/study';
import { Heatmap, type Picture } from '../../charts/Heatmap';
import { panelsOf } from '../../explore/heatmaps/pictures';
import { Panel } from './Stage';

/** The pictures that Explore shows for a finished run. */
export function picturesOf(
  study: Study | undefined,
): Partial<Record<'hidden' | 'seen' | 'estimate', Picture>> {
  const [hidden, seen, estimate] = study ? panelsOf(study.scene)(study.frame, '') : [];
  return { hidden: hidden?.picture, seen: seen?.picture, estimate: estimate?.picture };
}

interface Props {
  shape: Shape | undefined;
  /** By title. */
  pictures: Record<string, Picture | undefined>;
  isPicture?: boolean;
  onMark?(cell: Cell): void;
}

/** Heatmaps that share one marked cell. */
export function Maps({ shape, pictures, isPicture, onMark }: Props): ReactNode {
  const [marked, setMarked] = useState<Cell>();
  const mark = (cell: Cell | undefined): void => {
    setMarked(cell);
    if (cell) onMark?.(cell);
  };
  return Object.entries(pictures).map(([title, picture]) => (
    <Panel key={title} title={title} isLarge={isPicture}>
      {shape && picture && (
        <Heatmap
          label={title}
          shape={shape}
          picture={picture}
          isSquare={isPicture}
          marked={marked}
          onMark={mark}
        />
      )}
    </Panel>
  ));
}
