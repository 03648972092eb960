import { ArrowRight, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasVariety, type Observations } from '../../../engine/observations';
import type { ReadOptions } from '../../../tables/reading';
import type { Dataset } from '../../dataset/table-slot';
import { useSlot, yourTable } from '../../dataset/tables';
import { Button } from '../../ui/Button';
import { Card } from '../../ui/Card';
import { withoutFlags } from '../../ui/failure';
import { counted } from '../../ui/format';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { fitAndUse } from '../fitting';
import { Lead } from '../Lead';
import { Answers } from './Answers';
import styles from './Check.module.css';
import { withRole } from './edits';
import { FormatOptions } from './FormatOptions';
import { Preview } from './Preview';

function headlineOf({ rows, columns, levels, yesesOnly }: Observations): string {
  const gapCount = rows * columns - levels.length;
  const gaps = gapCount > 0 ? counted(gapCount, 'gap') : 'no gaps';
  if (yesesOnly) return `${counted(levels.length, 'pair')}, and ${gaps} to rank`;
  return `${counted(levels.length, 'answer')}, and ${gaps} to fill`;
}

export function Check({ dataset }: { dataset: Dataset }): ReactNode {
  const { table } = dataset;
  const { reading, observations } = table;
  const slot = useSlot(yourTable);
  const rereading = slot.reading?.upload.file === dataset.file ? slot.reading : undefined;
  const failure = slot.failure?.upload.file === dataset.file ? slot.failure : undefined;

  // A change made while the last is still being read builds on it.
  const { options } = rereading?.upload ?? dataset;
  const reread = (next: ReadOptions): void => void yourTable.read({ ...dataset, options: next });

  const actions = (
    <>
      {Object.keys(options).length > 0 && (
        <Button isLarge icon={Undo2} onPress={() => reread({})}>
          Undo my changes
        </Button>
      )}
      <Button
        look="primary"
        isLarge
        icon={ArrowRight}
        isDisabled={!hasVariety(observations) || !!rereading}
        onPress={() => void fitAndUse(dataset)}
      >
        {observations.yesesOnly ? 'Sample noes and fit' : 'Fit and predict'}
      </Button>
    </>
  );

  return (
    <>
      <Lead headline={headlineOf(observations)} actions={actions}>
        {withoutFlags(reading.summary)}
      </Lead>
      {(failure ?? reading.warnings.length > 0) && (
        <div className={styles.notices}>
          {failure && <Notice kind="error">That change was not made. {failure.message}</Notice>}
          {reading.warnings.map((warning) => (
            <Notice key={warning} kind="warning">
              {withoutFlags(warning)}
            </Notice>
          ))}
        </div>
      )}
      <div className={styles.cards}>
        <Answers options={options} table={table} onChange={reread} />
        <div className={styles.structure}>
          <Preview
            reading={reading}
            onRole={(field, role) => reread(withRole(options, reading, field, role))}
          />
          <Card title="Format">
            <FormatOptions options={options} reading={reading} onChange={reread} />
          </Card>
        </div>
      </div>
      {rereading && (
        <div className={styles.rereading}>
          <Progress
            label="Reading the file again"
            share={rereading.share}
            onCancel={() => yourTable.cancel()}
          />
        </div>
      )}
    </>
  );
}
