import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { DropZone, type DropZoneProps, Text } from 'react-aria-components';
import { FileButton } from '../ui';
import styles from './DropArea.module.css';
import { ReadingProgress } from './ReadingProgress';
import type { TableSlot } from './table-slot';

interface Props {
  /** Whose reading to show. */
  slot: TableSlot;
  onFile(file: File): void;
  children: ReactNode;
}

export function pastedFile(text: string): File {
  return new File([text], 'Pasted cells');
}

/** Takes a file that is dropped or picked, or cells that are dropped or pasted. */
export function DropArea({ slot, onFile, children }: Props): ReactNode {
  const onDrop: DropZoneProps['onDrop'] = async ({ items: [item] }) => {
    if (item?.kind === 'file') onFile(await item.getFile());
    if (item?.kind === 'text') onFile(pastedFile(await item.getText('text/plain')));
  };

  return (
    <DropZone className={styles.area} onDrop={onDrop}>
      <FileUp className={styles.icon} aria-hidden />
      <Text slot="label" className={styles.invitation}>
        Drop a table here
      </Text>
      <p className={styles.detail}>{children}</p>
      <div className={styles.action}>
        <ReadingProgress slot={slot}>
          <FileButton look="primary" isLarge onFile={onFile}>
            Choose a file
          </FileButton>
        </ReadingProgress>
      </div>
    </DropZone>
  );
}
