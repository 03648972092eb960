// Ratings kept as levels, and lists of yeses, through all four steps.
import { sampleCsv } from '../src/formats/samples';
import { outputOf } from '../test/support/command';
import { expectAccessible } from './accessible';
import { downloadExport, expectSamePredictions, fitAndPredict, upload } from './data-steps';
import { button, expect, select, tab, test, textFile } from './fixtures';

const headline = (page) => page.getByRole('heading', { level: 1 });
const scoreNames = (page) =>
  page.getByRole('table', { name: 'Held-out scores' }).getByRole('columnheader');

test.beforeEach(({ page }) => page.goto('./#/data'));

test('a worded scale is kept as levels, in an order that the user edits', async ({ page }) => {
  const words = ['Strongly disagree', 'Disagree', 'Meh', 'Agree', 'Strongly agree'];
  const stars = outputOf(
    'simulate --rows 60 --cols 12 --rank 1 --fraction 0.8 --sigma 0.1 --levels 5',
  );
  const input = stars.replace(/(?<=,)\d(?=,|\n)/g, (rating) => words[rating - 1]);
  await upload(page, textFile('survey.csv', input));
  await page.getByText('Keep as ordered levels').click();
  await button(page, 'Make Meh a level').click();
  const levels = page.getByRole('table', { name: 'Levels, lowest first' }).getByRole('rowheader');
  for (const place of [4, 3]) {
    await expect(levels.nth(place)).toHaveText('Meh');
    await button(page, 'Move Meh earlier').click();
  }
  await expect(levels).toHaveText(words);
  await button(page, 'Count Meh as missing').click();
  await button(page, 'Make Meh a level').click();
  await expect(levels).toHaveText(words);
  await expectAccessible(page);

  await fitAndPredict(page);
  await tab(page, 'New row').click();
  const expected = page.getByRole('row', { name: /^c2 / }).getByRole('img');
  const before = await expected.getAttribute('aria-label');
  await select(page, 'Answer for c1', /^Strongly agree/);
  await expect(expected).not.toHaveAttribute('aria-label', before);
  await expectAccessible(page);

  const gaps = await downloadExport(page, 'Every gap');
  expect(gaps).toContain('note,expected,p(Strongly disagree),p(Disagree),p(Meh),');
  expectSamePredictions(gaps, outputOf(['predict', '-', '--levels', words.join()], { input }));
  await button(page, 'See the scores').click();
  await expect(scoreNames(page)).toHaveText([
    'Predicting by',
    'Accuracy',
    'Log-loss',
    'AUC',
    'RMSE',
  ]);
});

test('a list of yeses is explained, and then ranked against popularity', async ({ page }) => {
  const input = sampleCsv('purchases');
  await page.getByRole('button', { name: 'Purchases' }).click();
  await expect(page.getByText('never what did not')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Sample noes and fit').click();
  await expect(tab(page, 'Best gaps')).toBeVisible();
  await expect(headline(page)).toContainText('ten best gaps find');
  await expect(page.getByText('clearly better than popularity')).toBeVisible();
  await expect(page.getByText('not calibrated probabilities')).toBeVisible();
  expectSamePredictions(
    await downloadExport(page, 'Each row’s best gaps'),
    outputOf('predict - --top 10', { input }),
  );
  await button(page, 'See the scores').click();
  await expect(scoreNames(page)).toHaveText(['Predicting by', 'Recall at 10', 'AUC']);
});
