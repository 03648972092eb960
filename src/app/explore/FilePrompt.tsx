import { type ReactNode, useEffect } from 'react';
import { DropArea } from '../dataset/DropArea';
import { ReadingFailure, ReadingProgress } from '../dataset/ReadingProgress';
import { exploreTable, yourTable } from '../dataset/tables';
import styles from './Explore.module.css';
import { followFile } from './file-source';

export function FilePrompt(): ReactNode {
  useEffect(() => void followFile(), []);
  return (
    <div className={styles.prompt}>
      <ReadingProgress slot={yourTable}>
        <DropArea slot={exploreTable} onFile={(file) => void exploreTable.open(file)}>
          The methods race on your own answers, and are scored on some that are held back. The file
          stays in this browser.
        </DropArea>
      </ReadingProgress>
      <ReadingFailure slot={exploreTable} />
    </div>
  );
}
