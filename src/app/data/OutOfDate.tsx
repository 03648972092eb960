import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { unfitReason } from '../../data/dataset';
import { methodOf } from '../../methods/registry';
import { ReadingProgress } from '../dataset/ReadingProgress';
import type { Dataset } from '../dataset/table-slot';
import { useSlot, yourTable } from '../dataset/tables';
import { Button, Notice } from '../ui';
import { returnTo } from './actions';
import { fitAndUse } from './fitting';
import { isFitOf, type Staleness, useStaleness } from './staleness';
import { type FitChoice, goTo, type Result, useData } from './store';

export function describeChoice({ method, ridge, highestRank }: FitChoice): string {
  const { name } = methodOf(method);
  return method === 'mmgn' ? `${name} with ridge ${ridge}, up to rank ${highestRank}` : name;
}

function causeOf(staleness: Staleness, result: Result, { file }: Dataset): string {
  switch (staleness) {
    case 'file':
      return result.name === file.name
        ? `This is the fit of an earlier “${result.name}”, and you have since loaded another.`
        : `This is the fit of “${result.name}”, and you have since loaded “${file.name}”.`;
    case 'reading':
      return 'You have changed how the table is read since this fit was made.';
    case 'details':
      return 'This fit was made before you changed the details, so its predictions do not reflect that.';
    case 'settings':
      return `This fit is by ${result.choice && describeChoice(result.choice)}, and you have since changed the settings.`;
  }
}

const CATCH_UP_LABELS: Record<Staleness, string> = {
  file: 'Fit the new table',
  reading: 'Fit again',
  details: 'Fit again',
  settings: 'Fit with the new settings',
};

/** The quickest way to a fit of the table as it now is. */
function CatchUp({ dataset, label }: { dataset: Dataset; label: string }): ReactNode {
  const { earlier, choice, activity } = useData();
  const ready = earlier.find((result) => isFitOf(result, dataset.key, choice));
  if (ready) return <Button onPress={() => void returnTo(ready)}>Show its fit</Button>;
  if (activity?.test) return <Button onPress={() => goTo('fit')}>Watch the new fit</Button>;
  if (unfitReason(dataset.table)) {
    return <Button onPress={() => goTo('check')}>Check the table</Button>;
  }
  return (
    <Button icon={RefreshCw} onPress={() => void fitAndUse(dataset)}>
      {label}
    </Button>
  );
}

/** Says so when a result is not that of the table and the settings that the other steps show. */
export function OutOfDate({ result }: { result: Result }): ReactNode {
  const { dataset, failure } = useSlot(yourTable);
  const staleness = useStaleness(result);
  if (!dataset || result.scoredAgainst) return null;
  if (!result.datasetKey) {
    return (
      <Notice kind="note" actions={<CatchUp dataset={dataset} label="Fit the table" />}>
        This model was opened from a file. The table that you loaded is “{dataset.file.name}”.
      </Notice>
    );
  }
  if (!staleness) return null;
  // The fit is still one of this table, and the names that were added already show.
  if (staleness === 'details') {
    return (
      <Notice kind="note" actions={<CatchUp dataset={dataset} label={CATCH_UP_LABELS.details} />}>
        {causeOf(staleness, result, dataset)}
      </Notice>
    );
  }

  const actions = (
    <>
      <CatchUp dataset={dataset} label={CATCH_UP_LABELS[staleness]} />
      <Button look="quiet" onPress={() => void returnTo(result)}>
        {staleness === 'file' ? 'Go back to its table' : 'Undo the change'}
      </Button>
    </>
  );
  return (
    <ReadingProgress slot={yourTable}>
      <Notice kind="warning" actions={actions}>
        <strong>Out of date.</strong> {causeOf(staleness, result, dataset)}{' '}
        {failure?.upload.file.name === result.name && failure.message}
      </Notice>
    </ReadingProgress>
  );
}
