// The built app in Chromium.
import { chromium, type Page } from '@playwright/test';
import { upload } from '../e2e/data-steps';
import { button, tab } from '../e2e/fixtures';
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

/** The seconds of each stage, from choosing a file to its predictions. */
export async function timeUpload(page: Page, path: string): Promise<Record<string, number>> {
  const secondsOf = async (work: () => Promise<unknown>): Promise<number> => {
    const startedAt = performance.now();
    await work();
    return rounded((performance.now() - startedAt) / 1000);
  };
  await page.goto('#/data');
  await upload(page, path);
  const reading = await secondsOf(() => button(page, 'Fit and predict').click());
  const testing = await secondsOf(() => page.getByText(/^Right \d+ times/).waitFor());
  const refitting = await secondsOf(() => tab(page, 'Map').waitFor());
  return { 'reading, s': reading, 'held-out fit, s': testing, 'whole fit, s': refitting };
}
