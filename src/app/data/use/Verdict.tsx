import type { ReactNode } from 'react';
import { counted } from '../../../base/wording';
import { kindOf } from '../../../data/kinds';
import { methodOf } from '../../../methods/registry';
import { ofPredictions } from '../../../model/findings/wording';
import { useSlot, yourTable } from '../../dataset/tables';
import { Button } from '../../ui';
import { showEarlier } from '../actions';
import { Lead } from '../Lead';
import { goTo, type Result, useData } from '../store';
import { isSameReading } from '../../../formats/dataset-key';

interface Props {
  result: Result;
  actions: ReactNode;
}

function OfNewRows({ result, actions }: Props): ReactNode {
  const { rows, known } = result.overview;
  const against = useData(({ earlier }) =>
    earlier.find(({ model }) => model.key === result.scoredAgainst),
  );
  return (
    <Lead
      headline={`${counted(rows.ids.length, 'new row')}, scored with no refit`}
      actions={actions}
    >
      From their {known > 0 ? counted(known, 'answer') : 'details alone,'} and{' '}
      {against ? `the model of “${against.name}”` : 'an earlier model'}.{' '}
      {against && (
        <Button look="link" onPress={() => void showEarlier(against)}>
          Back to the model
        </Button>
      )}
    </Lead>
  );
}

/** What the result on show is, and how good. */
export function Verdict({ result, actions }: Props): ReactNode {
  const { rows, columns, kind, nouns, known, report, isOfNewRows } = result.overview;
  const { dataset } = useSlot(yourTable);
  if (isOfNewRows) return <OfNewRows result={result} actions={actions} />;

  const isOfDataset = !!dataset && isSameReading(result.datasetKey, dataset.key);
  const verdict = result.test?.own && kindOf(kind).account(result.test.own.assessment);
  const size = `${counted(rows.ids.length, 'row')} and ${counted(columns.ids.length, 'column')}`;
  const headline = verdict && nouns?.isMarked ? ofPredictions(verdict.headline) : verdict?.headline;
  return (
    <Lead headline={headline ?? `A saved model of ${size}`} actions={actions}>
      {verdict?.detail ??
        `${methodOf(report.method).name} at rank ${report.rank}, fitted on ${counted(known, 'answer')}.`}{' '}
      {isOfDataset && (
        <Button look="link" onPress={() => goTo('fit')}>
          See the scores
        </Button>
      )}
    </Lead>
  );
}
