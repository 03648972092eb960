// Test on held-out answers, fit on all of them, and then see how MMGN would have done.
import { checkFittable } from '../../data/dataset';
import { kindOf } from '../../data/kinds';
import { usualHoldout } from '../../data/split';
import { fitSchema, type FitSettings } from '../../methods/settings';
import type { TrainingReport } from '../../workers/jobs/training';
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
import type { WholeTest } from '../../model/details/whole';

function settingsOf({ method, ridge, highestRank }: FitChoice): FitSettings {
  const own = method === 'mmgn' ? { ridge, ranks: { from: 1, to: highestRank } } : {};
  return fitSchema.parse({ method, ...own });
}

const STAGES = { test: 'Testing on held-out answers', whole: 'Fitting on all the answers' };

function withLoss(test: Test, iteration: number, loss: number): Test {
  const earlier = Array.from({ length: iteration }, (_, at) => test.curve[at] ?? null);
  return { ...test, curve: [...earlier, loss] };
}

/** An activity, brought up to date by one more report. `label` names every stage, if it is given. */
function withReport(activity: Activity, report: TrainingReport, label?: string): Activity {
  const { stage, test } = activity;
  if ('stage' in report) {
    const next = label ?? STAGES[report.stage];
    return { stage: next, label: next, test };
  }
  if ('share' in report) return { ...activity, share: report.share };
  if ('tested' in report) return { ...activity, test: { curve: [], ...test, own: report.tested } };
  if ('triedRank' in report) {
    return { ...activity, label: `${stage}: tried rank ${report.triedRank}` };
  }
  const { iteration, heldOutLoss } = report;
  return {
    ...activity,
    label: `${stage}: iteration ${iteration}`,
    test: test && heldOutLoss !== undefined ? withLoss(test, iteration, heldOutLoss) : test,
  };
}

/** Trains in a worker, and shows how that goes. A rival is only tested, behind the result on show. */
async function trainOn(
  { table }: Dataset,
  choice: FitChoice,
  { signal, isRival = false }: { signal: AbortSignal; isRival?: boolean },
): Promise<{ file?: Blob; test?: Test }> {
  const label = isRival ? 'Comparing with MMGN' : undefined;
  let activity: Activity = { label: label ?? STAGES.test, test: { curve: [] } };
  const onReports = (reports: TrainingReport[]): void => {
    for (const report of reports) activity = withReport(activity, report, label);
    if (!signal.aborted) {
      useData.setState({ activity: isRival ? { ...activity, test: undefined } : activity });
    }
  };
  onReports([]);
  const request = {
    dataset: table,
    settings: settingsOf(choice),
    test: usualHoldout(table.observations),
    onlyTests: isRival,
    followsLoss: !isRival && !kindOf(table.kind).words.caveat,
  };
  const file = await workers.run('trainTable', request, { signal, onReports });
  signal.throwIfAborted();
  return { file, test: activity.test };
}

/** Holds out whole rows and columns, behind the result on show, if it has learned from details. */
async function testDetails(
  { table }: Dataset,
  { overview, choice = DEFAULT_CHOICE }: Result,
  signal: AbortSignal,
): Promise<WholeTest[] | undefined> {
  const worths = overview.report.details;
  if (!worths?.some(({ isUsed }) => isUsed)) return undefined;
  const label = 'Testing the details alone';
  const onReports = (shares: number[]): void => {
    if (!signal.aborted) {
      useData.setState({ activity: { stage: label, label, share: shares.at(-1) } });
    }
  };
  onReports([]);
  const request = { dataset: table, settings: settingsOf(choice), worths };
  const wholes = await workers.run('testDetails', request, { signal, onReports });
  signal.throwIfAborted();
  return wholes;
}

/** `opensUse` goes on to the last step when the model is ready, if the user is still watching. */
export function fitDataset(dataset: Dataset, { opensUse = false } = {}): Promise<void> {
  const { choice } = useData.getState();
  return exclusively(async (signal) => {
    checkFittable(dataset.table);
    // The worker that will open the model can start meanwhile. Any failure will show then.
    lookups.run('prepare', undefined).catch(() => {});
    const { file, test } = await trainOn(dataset, choice, { signal });
    if (!file || !test) return;
    const model = { key: newKey(), file };
    const result: Result = {
      name: dataset.file.name,
      model,
      overview: await lookups.run('openModel', { model }, { signal }),
      datasetKey: dataset.key,
      choice,
      origin: { file: dataset.file, options: dataset.options, reading: dataset.table.reading },
      details: dataset.details,
      joinings: dataset.joinings,
      isSynthetic: dataset.isSynthetic,
      test,
      madeAt: Date.now(),
    };
    await keep(result, signal);
    signal.throwIfAborted();
    if (opensUse && useData.getState().step === 'fit') goTo('use');

    const wholes = await testDetails(dataset, result, signal);
    if (wholes) await amend(result, () => ({ test: { ...test, wholes } }));
    if (choice.method !== 'bayes') return;
    const rival = await trainOn(
      dataset,
      { ...DEFAULT_CHOICE, method: 'mmgn' },
      { signal, isRival: true },
    );
    await amend(result, () => ({ test: { ...test, wholes, rival: rival.test?.own } }));
  });
}

/** Fits in sight of the user, and then shows the predictions. */
export function fitAndUse(dataset: Dataset): Promise<void> {
  goTo('fit');
  return fitDataset(dataset, { opensUse: true });
}
