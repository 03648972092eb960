// Your data's store on a page of its own, with its real workers and storage.
import { openFile, restore, showEarlier } from '../../src/app/data/actions';
import { cancelActivity } from '../../src/app/data/activity';
import { fitDataset } from '../../src/app/data/fitting';
import { removeEarlier } from '../../src/app/data/results';
import { stalenessOf } from '../../src/app/data/staleness';
import { DEFAULT_CHOICE, useData } from '../../src/app/data/store';
import { yourTable } from '../../src/app/dataset/tables';
import { forgetSaved } from '../../src/app/shell/storage';
import { lookups } from '../../src/workers/pool';

const dataset = () => yourTable.store.getState().dataset;

/** What a model really holds, from its own file: its method, and its known answers row by row. */
async function contentsOf({ model }) {
  const job = { signal: new AbortController().signal };
  const { rows, columns, report } = await lookups.run('openModel', { model }, job);
  const question = { model, rows: [...rows.ids.keys()], columns: [...columns.ids.keys()] };
  const cells = await lookups.run('cellsOf', question, job);
  return `${report.method} ${cells.map(({ level }) => level ?? '.').join('')}`;
}

async function earlierWith(contents) {
  const { earlier } = useData.getState();
  return earlier[(await Promise.all(earlier.map(contentsOf))).indexOf(contents)];
}

const actions = {
  load: (text) => openFile(new File([text], 'table.csv')),
  edit: (options) => yourTable.read({ ...dataset(), options }),
  choose: (method) => useData.setState({ choice: { ...DEFAULT_CHOICE, method, highestRank: 1 } }),
  fit: () => fitDataset(dataset()),
  /** Another action, while a fit has only just begun. */
  async interrupt([name, argument]) {
    const fitting = fitDataset(dataset());
    await Promise.all([actions[name](argument), fitting]);
  },
  cancel: cancelActivity,
  forget: forgetSaved,
  returnTo: async (contents) => showEarlier(await earlierWith(contents)),
  remove: async (contents) => removeEarlier(await earlierWith(contents)),
};

const restored = restore();

window.act = async (name, argument) => {
  await restored;
  await actions[name]?.(argument);
  const { result, earlier, choice, failure } = useData.getState();
  return {
    shown: result && (await contentsOf(result)),
    isStale: !!result && !!stalenessOf(result, dataset(), choice),
    earlier: (await Promise.all(earlier.map(contentsOf))).sort(),
    failure,
  };
};
