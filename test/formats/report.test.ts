import { JSDOM } from 'jsdom';
import { expect, it } from 'vitest';
import { fit, read, report } from '../../src/library';
import { sampleCsv } from '../../src/formats/samples';
import { csvOf, exam, poll, tableOf } from '../support/exams';

const HOSTILE = '</title></svg><script>alert(1)</script><img src=x onerror=alert(1)>';

const pageOf = async (text, options = {}, title = undefined) =>
  new JSDOM(report(await fit(await read(text, options), { holdout: 0.2 }), { title })).window
    .document;

it('keeps a hostile label as text, and has nothing that runs or loads', async () => {
  const twinned = poll({ people: 100 })
    .answers.map((own) => own.slice(3))
    .map((own) => [own[0], ...own]);
  const text = tableOf(twinned).replaceAll(/\b[QS]\d+/g, (id) => `${HOSTILE}${id}`);
  const page = await pageOf(text, {}, HOSTILE);
  expect(page.body.textContent).toContain('fall into 3 groups');
  expect(page.title).toBe(HOSTILE);
  expect(page.body.textContent).toContain(`A near twin of ${HOSTILE}Q2`);
  expect(page.body.textContent).toContain(`${HOSTILE}S100`);
  expect(page.querySelectorAll('script, img, link, a, [src], [href], [onerror]')).toHaveLength(0);
});

it.each([
  ['exam', {}, ['Questions', 'Students']],
  ['votes', {}, ['Bills', 'Members']],
  ['ratings', { ordinal: true }, ['Films', 'Viewers']],
  ['purchases', {}, ['The commonest products']],
])('has the verdict and the sections that suit %s', async (sample, options, sections) => {
  const page = await pageOf(sampleCsv(sample), options);
  const headings = [...page.querySelectorAll('h2')].map(({ textContent }) => textContent);
  expect(headings).toEqual(expect.arrayContaining([...sections, 'How it was read and fitted']));
  expect(page.querySelector('.lead').textContent).toMatch(
    /^Tested on answers that it had not seen/,
  );
  expect(page.documentElement.outerHTML).not.toMatch(/NaN|undefined|Infinity/);
});

it('ranks a poll’s statements, without one that a single voter saw, and shows its main divide', async () => {
  const { answers } = exam({ students: 200, questions: 12 });
  const votes = answers.flatMap((own, row) => own.map((vote, column) => [row, `c${column}`, vote]));
  const page = await pageOf(csvOf([['voter', 'comment', 'vote'], ...votes, [0, 'spam', 1]]));
  const text = page.body.textContent;
  expect(text).toContain('Left out, for too few answers: 1 comment.');
  expect(text).toContain('These 2 groups are cuts through one crowd');
  expect(text).not.toMatch(/spam|Difficulty|reliability|second look/);
});
