import type { ReactNode } from 'react';
import type { Axis } from '../../../data/axis';
import type { Dataset } from '../../dataset/table-slot';
import { Button, Notice } from '../../ui';
import { useAttempt } from '../../ui/useAttempt';
import { scoreNewRows } from '../actions';
import { useStaleness } from '../staleness';
import { goTo, useData } from '../store';

function isMostlyIn({ ids }: Axis, other: Axis): boolean {
  const known = new Set(other.ids);
  return ids.filter((id) => known.has(id)).length > ids.length / 2;
}

/** Offers the model on show for a table that looks like new rows of it. */
export function ScoreInstead({ dataset: { table, file } }: { dataset: Dataset }): ReactNode {
  const result = useData((state) => state.result);
  const staleness = useStaleness(result);
  const { attempt, cancel, failure } = useAttempt();
  if (!result || (result.datasetKey && staleness !== 'file')) return null;
  const { rows, columns, isOfNewRows } = result.overview;
  if (isOfNewRows || !isMostlyIn(table.columns, columns) || isMostlyIn(table.rows, rows)) {
    return null;
  }

  const score = (): void =>
    attempt(async (signal) => {
      await scoreNewRows(result, file, signal);
      goTo('use');
    });
  const action = (
    <Button isDisabled={!!cancel} onPress={score}>
      Score against it
    </Button>
  );
  return (
    <Notice kind={failure ? 'error' : 'note'} actions={action}>
      {failure ??
        `These look like new rows for the model of “${result.name}”, which can score them with no refit.`}
    </Notice>
  );
}
