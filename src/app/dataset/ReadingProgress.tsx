import type { ReactNode } from 'react';
import { Progress } from '../ui/Progress';
import type { TableSlot } from './table-slot';
import { useSlot } from './tables';

/** The progress of a slot's reading, and at other times, the `children`. */
export function ReadingProgress(props: { slot: TableSlot; children?: ReactNode }): ReactNode {
  const { slot, children } = props;
  const { reading } = useSlot(slot);
  if (!reading) return children;
  return (
    <Progress
      label={`Reading ${reading.upload.file.name}`}
      share={reading.share}
      onCancel={() => slot.cancel()}
    />
  );
}
