import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Dialog,
  DialogTrigger,
  type DialogTriggerProps,
  Popover as AriaPopover,
  type PopoverProps,
} from 'react-aria-components';
import { Button } from './Button';
import styles from './overlays.module.css';

interface Props extends Pick<DialogTriggerProps, 'isOpen' | 'onOpenChange'> {
  label: string;
  /** With these, it opens from a quiet button, named as it is unless `name` says otherwise. */
  icon?: LucideIcon;
  name?: ReactNode;
  trigger?: ReactNode;
  placement?: PopoverProps['placement'];
  children: ReactNode;
}

/** A small panel that a button opens. */
export function Popover({
  label,
  icon,
  name = label,
  trigger = (
    <Button look="quiet" icon={icon}>
      {name}
    </Button>
  ),
  placement = 'bottom end',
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
