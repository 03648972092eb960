// Random loads, edits, fits, cancels, reloads and Forgets, against a plain model of what should be.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { build, preview } from 'vite';
import { scratchFolder } from '../test/support/command';
import { expect, test } from './fixtures';

/** Three files of one name and one size. A dot is a gap. */
const FILES = ['10.1 0110 1.01 011.', '01.1 0110 1.01 101.', '1100 0.10 .101 01.1'];

const EDITS = [
  { options: {}, read: (cells) => cells },
  { options: { yes: ['0'], no: ['1'] }, read: (cells) => cells.replace(/\d/g, (bit) => 1 - bit) },
  { options: { blanksAsNo: true }, read: (cells) => cells.replaceAll('.', '0') },
];

const MODEL_FILE = readFileSync('test/fixtures/formats/model-v1.json', 'utf8');

function csvOf(file) {
  const lines = file
    .split(' ')
    .map((cells, row) => [`r${row}`, ...cells].join().replaceAll('.', ''));
  return ['id,a,b,c,d', ...lines].join('\n');
}

/** What the user should have. A fit is its file, edit and method, and an opened model has none. */
class Expected {
  table;
  method = 'bayes';
  shown;
  earlier = [];

  static contentsOf({ file, edit, method, opened }) {
    return opened ?? `${method} ${EDITS[edit].read(FILES[file].replaceAll(' ', ''))}`;
  }

  show(next, isReplaced = () => false) {
    const all = [this.shown ?? [], this.earlier].flat();
    this.earlier = all.filter((other) => other !== next && !isReplaced(other));
    this.shown = next;
  }

  fit() {
    const fit = { ...this.table, method: this.method };
    const isTwin = (other) => Expected.contentsOf(other) === Expected.contentsOf(fit);
    this.show(fit, (other) => (other === this.shown ? other.file === fit.file : isTwin(other)));
  }

  /** A table that was never fitted would be lost with its edits. */
  get canReplaceTable() {
    const tableOf = (one) => Expected.contentsOf({ ...one, method: '' });
    const fits = [this.shown ?? [], this.earlier].flat();
    return !this.table || fits.map(tableOf).includes(tableOf(this.table));
  }

  get view() {
    const { shown, table, method, earlier } = this;
    const isFit = !!shown && !shown.opened;
    return {
      shown: shown && Expected.contentsOf(shown),
      isStale: isFit && Expected.contentsOf(shown) !== Expected.contentsOf({ ...table, method }),
      earlier: earlier.map(Expected.contentsOf).sort(),
      failure: undefined,
    };
  }
}

/** Each takes a random number from 0 to 5, acts on both sides, and gives what the store then shows. */
const STEPS = {
  load(expected, act, pick) {
    expected.table = { file: pick % 3, edit: 0 };
    return act('load', csvOf(FILES[pick % 3]));
  },
  edit(expected, act, pick) {
    expected.table = { ...expected.table, edit: pick % 3 };
    return act('edit', EDITS[pick % 3].options);
  },
  choose(expected, act, pick) {
    expected.method = pick % 2 ? 'mmgn' : 'bayes';
    return act('choose', expected.method);
  },
  fit(expected, act) {
    expected.fit();
    return act('fit');
  },
  cancel: (_, act) => act('interrupt', ['cancel']),
  async openModel(expected, act) {
    const view = await act('load', MODEL_FILE);
    expect(view.shown).toHaveLength('bayes '.length + 16 * 10);
    expected.show({ opened: view.shown });
    return view;
  },
  returnTo(expected, act, pick) {
    const chosen = expected.earlier[pick % expected.earlier.length];
    const isSafe = expected.canReplaceTable;
    expected.show(chosen);
    if (!chosen.opened && isSafe) Object.assign(expected, { table: chosen, method: chosen.method });
    return act('returnTo', Expected.contentsOf(chosen));
  },
  remove(expected, act, pick) {
    const [removed] = expected.earlier.splice(pick % expected.earlier.length, 1);
    return act('remove', Expected.contentsOf(removed));
  },
  reload(expected, act) {
    expected.method = expected.shown?.method ?? 'bayes';
    return act('reload');
  },
  forget(expected, act, pick) {
    const isMidFit = expected.table && pick % 2 === 1;
    Object.assign(expected, new Expected());
    return isMidFit ? act('interrupt', ['forget']) : act('forget');
  },
};

function isPossible(name, { table, earlier }) {
  if (['edit', 'fit', 'cancel'].includes(name)) return !!table;
  return !['returnTo', 'remove'].includes(name) || earlier.length > 0;
}

const OFTEN = ['load', 'load', 'edit', 'edit', 'fit', 'fit', 'fit', 'fit', 'returnTo'];

test('no result is shown as current for other inputs, and none vanishes unasked', async ({
  page,
}) => {
  const config = {
    root: 'e2e/data-store',
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir: scratchFolder(), minify: false },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  await page.goto(server.resolvedUrls.local[0]);
  async function act(name, argument) {
    if (name === 'reload') await page.reload();
    return page.evaluate((action) => window.act(...action), [name, argument]);
  }

  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS), ...OFTEN), fc.nat(5));
  const expected = new Expected();
  const taken = [];
  for (const [name, pick] of fc.sample(step, { seed: 1, numRuns: 300, unbiased: true })) {
    if (!isPossible(name, expected)) continue;
    taken.push(name);
    const view = await STEPS[name](expected, act, pick);
    expect(view, `after ${taken.slice(-12).join(', ')}`).toEqual(expected.view);
  }
  expect(new Set(taken)).toEqual(new Set(Object.keys(STEPS)));
  await server.close();
});
