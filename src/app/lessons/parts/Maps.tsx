import { type ReactNode, useState } from 'react';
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

/** The true θ at the cells on show. A lesson always simulates, so there always is one. */
export function truthOf({ scene: { judge } }: Study): Float32Array {
  return 'truth' in judge ? judge.truth : new Float32Array();
}

interface Props {
  study: Study | undefined;
  /** By title. */
  pictures: Record<string, Picture | undefined>;
  onMark?(cell: Cell): void;
}

/** Heatmaps that share one marked cell. */
export function Maps({ study, pictures, onMark }: Props): ReactNode {
  const [marked, setMarked] = useState<Cell>();
  const mark = (cell: Cell | undefined): void => {
    setMarked(cell);
    if (cell) onMark?.(cell);
  };
  return Object.entries(pictures).map(([title, picture]) => (
    <Panel key={title} title={title}>
      {study && picture && (
        <Heatmap
          label={title}
          shape={study.frame.factors}
          picture={picture}
          marked={marked}
          onMark={mark}
        />
      )}
    </Panel>
  ));
}
