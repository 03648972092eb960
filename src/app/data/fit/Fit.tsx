import { ArrowRight, ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { withoutFlags } from '../../../base/wording';
import { kindOf } from '../../../data/kinds';
import { methodOf } from '../../../methods/registry';
import type { Dataset } from '../../dataset/table-slot';
import { exploreTable } from '../../dataset/tables';
import { useExplore } from '../../explore/store';
import { openTab } from '../../shell/route';
import { Button, Notice, Progress, ThreadsNote, Warnings } from '../../ui';
import { returnTo } from '../actions';
import { cancelActivity } from '../activity';
import { fitDataset } from '../fitting';
import { Lead } from '../Lead';
import { OutOfDate } from '../OutOfDate';
import { isFitOf } from '../staleness';
import { goTo, useData } from '../store';
import { Charts, LiveCharts } from './Charts';
import styles from './Fit.module.css';
import { Scores } from './Scores';
import { isSameReading } from '../../../formats/dataset-key';
import { DetailsButton } from '../details/DetailsButton';
import { Worths } from './Worths';
import { ByLength } from './ByLength';
import { MethodChoice } from './MethodChoice';

function compareMethods(): void {
  void exploreTable.clear();
  useExplore.setState({ source: 'file' });
  openTab('explore');
}

export function Fit({ dataset }: { dataset: Dataset }): ReactNode {
  const { activity, failure, choice, result: shown, earlier } = useData();
  const ready = [shown ?? [], earlier].flat().find((one) => isFitOf(one, dataset.key, choice));
  const latest = ready ?? (isSameReading(shown?.datasetKey, dataset.key) ? shown : undefined);
  const result = activity?.test ? undefined : latest;
  const test = activity?.test ?? result?.test;
  const judgement = test?.own?.assessment;
  const kind = kindOf(dataset.table.kind);
  const verdict = judgement && kind.account(judgement);
  const method = methodOf((result?.choice ?? choice).method);
  const isCurrent = !!result && result === ready;
  const Figures = activity?.test ? LiveCharts : Charts;

  const actions = (
    <>
      <DetailsButton />
      <Button isLarge icon={ChartLine} onPress={compareMethods}>
        Compare methods
      </Button>
      {!isCurrent && !activity ? (
        <Button look="primary" isLarge icon={ArrowRight} onPress={() => void fitDataset(dataset)}>
          Fit with {methodOf(choice.method).name}
        </Button>
      ) : (
        <Button
          look="primary"
          isLarge
          icon={ArrowRight}
          isDisabled={!isCurrent}
          onPress={() => (ready && ready !== shown ? void returnTo(ready) : goTo('use'))}
        >
          See the predictions
        </Button>
      )}
    </>
  );

  return (
    <>
      <Lead
        headline={verdict?.headline ?? (activity ? 'Learning from your answers' : 'Not fitted yet')}
        actions={actions}
      >
        {verdict?.detail ??
          'Some answers are held back to test on. Then the model is fitted again, on all of them.'}
      </Lead>
      <div className={styles.controls}>
        <MethodChoice dataset={dataset} />
        {activity ? (
          <Progress
            key={activity.stage}
            label={activity.label}
            share={activity.share}
            onCancel={cancelActivity}
          />
        ) : (
          <ThreadsNote />
        )}
      </div>
      {result && <OutOfDate result={result} />}
      {failure && <Notice kind="error">{failure}</Notice>}
      <Warnings texts={test?.own?.report.warnings.map(withoutFlags)} />
      {test?.own && <Scores kind={kind} own={test.own} rival={test.rival} />}
      <Worths
        kind={kind}
        worths={result?.overview.report.details}
        wholes={test?.wholes}
        isByRanker={method.isForLists}
      />
      {judgement && 'hits' in judgement && judgement.byLength && (
        <ByLength bands={judgement.byLength} method={method} />
      )}
      {test && !kind.words.caveat && (
        <Figures
          curve={test.curve}
          assessment={judgement && 'calibration' in judgement ? judgement : undefined}
          colour={method.colour}
        />
      )}
    </>
  );
}
