import type { ReactNode } from 'react';
import {
  Dialog,
  DialogTrigger,
  Heading,
  Modal as AriaModal,
  ModalOverlay,
} from 'react-aria-components';
import { Button } from './Button';
import styles from './Modal.module.css';

interface Props {
  trigger: ReactNode;
  title: string;
  introduction: string;
  children: ReactNode;
}

/** A dialog over the whole page. Its children stand side by side where there is room. */
export function Modal({ trigger, title, introduction, children }: Props): ReactNode {
  return (
    <DialogTrigger>
      {trigger}
      <ModalOverlay className={styles.overlay} isDismissable>
        <AriaModal className={styles.modal}>
          <Dialog className={styles.dialog}>
            <header>
              <div>
                <Heading slot="title">{title}</Heading>
                <p>{introduction}</p>
              </div>
              <Button slot="close">Done</Button>
            </header>
            {children}
          </Dialog>
        </AriaModal>
      </ModalOverlay>
    </DialogTrigger>
  );
}
