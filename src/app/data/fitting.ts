// Test on held-out answers, fit on all of them, and then see how MMGN would have done.
import { fitSchema, type FitSettings } from '../../engine/settings';
import type { FitProgress } from '../../workers/jobs/fitting';
import { lookups, workers } from '../../workers/pool';
import type { Dataset } from '../dataset/table-slot';
import { newKey } from '../ui/new-key';
import { exclusively } from './activity';
import { amend, keep } from './results';
import {
  type Activity,
  DEFAULT_CHOICE,
  type FitChoice,
  goTo,
  type Result,
  type Test,
  useData,
} from './store';

function settingsOf({ method, ridge, highestRank }: FitChoice): FitSettings {
  const own = method === 'mmgn' ? { ridge, ranks: { from: 1, to: highestRank } } : {};
  return fitSchema.parse({ method, ...own });
}

/** A stage's activity, brought up to date by one more report. */
function withProgress(stage: string, activity: Activity, progress: FitProgress): Activity {
  if ('share' in progress) return { ...activity, share: progress.share };
  if ('triedRank' in progress) {
    return { ...activity, label: `${stage}: tried rank ${progress.triedRank}` };
  }
  const { test } = activity;
  const { iteration, heldOutLoss } = progress;
  return {
    ...activity,
    label: `${stage}: iteration ${iteration}`,
    test:
      test && heldOutLoss !== undefined ? { ...test, curve: [...test.curve, heldOutLoss] } : test,
  };
}

/** `opensUse` goes on to the last step when the model is ready, if the user is still watching. */
export function fitDataset(dataset: Dataset, { opensUse = false } = {}): Promise<void> {
  const { choice } = useData.getState();
  const { observations, rowIds, columnIds, reading } = dataset.table;
  const answers = { observations, rowIds, columnIds };
  const settings = settingsOf(choice);

  return exclusively(async (signal) => {
    let test: Test | undefined = { curve: [] };
    const begin = (
      stage: string,
    ): { signal: AbortSignal; onReports(reports: FitProgress[]): void } => {
      let activity: Activity = { stage, label: stage, test };
      const onReports = (reports: FitProgress[]): void => {
        for (const report of reports) activity = withProgress(stage, activity, report);
        ({ test } = activity);
        if (!signal.aborted) useData.setState({ activity });
      };
      onReports([]);
      return { signal, onReports };
    };

    const own = await workers.run(
      'assessFit',
      { answers, settings },
      begin('Testing on held-out answers'),
    );
    const ownTest = (test = { ...test, own });
    const file = await workers.run(
      'fitAll',
      { answers, settings, test: own.assessment },
      begin('Fitting on all the answers'),
    );
    const model = { key: newKey(), file };
    const result: Result = {
      name: dataset.file.name,
      model,
      overview: await lookups.run('openModel', model, { signal }),
      datasetKey: dataset.key,
      choice,
      origin: { file: dataset.file, options: dataset.options, reading },
      isSynthetic: dataset.isSynthetic,
      test: ownTest,
      madeAt: Date.now(),
    };
    signal.throwIfAborted();
    // The predictions show once they are safe from a reload.
    await keep(result);
    signal.throwIfAborted();
    test = undefined;
    if (opensUse && useData.getState().step === 'fit') goTo('use');

    if (choice.method === 'mmgn') return;

    const ofRival = { answers, settings: settingsOf({ ...DEFAULT_CHOICE, method: 'mmgn' }) };
    const rival = await workers.run('assessFit', ofRival, begin('Comparing with MMGN'));
    signal.throwIfAborted();
    await amend({ ...result, test: { ...ownTest, rival } });
  });
}

/** Fits in sight of the user, and then shows the predictions. */
export function fitAndUse(dataset: Dataset): Promise<void> {
  goTo('fit');
  return fitDataset(dataset, { opensUse: true });
}
