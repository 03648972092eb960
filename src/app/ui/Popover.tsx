import type { ReactNode } from 'react';
import {
  Dialog,
  DialogTrigger,
  type DialogTriggerProps,
  Popover as AriaPopover,
  type PopoverProps,
} from 'react-aria-components';
import styles from './overlays.module.css';

interface Props extends Pick<DialogTriggerProps, 'isOpen' | 'onOpenChange'> {
  label: string;
  trigger: ReactNode;
  placement?: PopoverProps['placement'];
  children: ReactNode;
}

/** A small panel that a button opens. */
export function Popover({
  label,
  trigger,
  placement = 'bottom start',
  children,
  ...control
}: Props): ReactNode {
  return (
    <DialogTrigger {...control}>
      {trigger}
      <AriaPopover className={styles.popover} placement={placement}>
        <Dialog className={styles.dialog} aria-label={label}>
          {children}
        </Dialog>
      </AriaPopover>
    </DialogTrigger>
  );
}
