// The built app in Chromium.
import { chromium, type Page } from '@playwright/test';
import { upload } from '../e2e/data-steps';
import { button } from '../e2e/fixtures';
import { findBrowser } from '../scripts/find-browser';
import { serve } from '../test/support/command';
import { rounded } from './timing';

export type OpenPage = <Result>(
  work: (page: Page) => Promise<Result>,
  cores?: number,
) => Promise<Result>;

const LONGEST_WAIT_MS = 1_200_000;

/** Gives `work` a way to open pages of the app, each in a fresh profile. */
export async function withApp<Result>(
  work: (open: OpenPage) => Promise<Result>,
  command?: string,
): Promise<Result> {
  const { url, stop } = await serve(command);
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const viewport = { width: 1366, height: 768 };
  try {
    return await work(async (onPage, cores) => {
      const context = await browser.newContext({ baseURL: url, viewport, serviceWorkers: 'block' });
      context.setDefaultTimeout(LONGEST_WAIT_MS);
      if (cores) {
        await context.addInitScript(
          (value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }),
          cores,
        );
      }
      const result = await onPage(await context.newPage());
      await context.close();
      return result;
    });
  } finally {
    await browser.close();
    stop();
  }
}

/** A locator looks only twice a second, which is too coarse for a clock. */
function shown(page: Page, selector: string, text: RegExp): Promise<unknown> {
  return page.waitForFunction(
    ([selector, text]) =>
      [...document.querySelectorAll(selector)].some(({ textContent }) => text.test(textContent)),
    [selector, text] as const,
    { polling: 25 },
  );
}

/** The seconds of each stage, from choosing a file to its predictions. */
export async function timeUpload(page: Page, path: string): Promise<Record<string, number>> {
  const secondsOf = async (work: () => Promise<unknown>): Promise<number> => {
    const startedAt = performance.now();
    await work();
    return rounded((performance.now() - startedAt) / 1000);
  };
  await page.goto('#/data', { waitUntil: 'networkidle' });
  await upload(page, path);
  const reading = await secondsOf(async () => {
    await shown(page, 'button', /^Fit and predict$/);
    await button(page, 'Fit and predict').dispatchEvent('click');
  });
  const testing = await secondsOf(() => shown(page, 'h1, h2', /^Right \d+ times/));
  const refitting = await secondsOf(() => shown(page, '[role=tab]', /^Map$/));
  return { 'reading, s': reading, 'held-out fit, s': testing, 'whole fit, s': refitting };
}
