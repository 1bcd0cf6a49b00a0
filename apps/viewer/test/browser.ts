import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { executablePath } from '../scripts/chromium.js';

if (!executablePath) {
  process.stderr.write('Skipped the browser tests: found no Chromium. Install it, or set CHROMIUM to its path.\n');
}

export const browserTest = test.skipIf(!executablePath);

/** Only ends a wait for something that never comes, on a machine of any speed. */
const PATIENCE = 60_000;

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a page. The test fails if it logs an error, throws or asks for anything from outside its own folder. */
export async function open(url, options = {}) {
  browser ??= chromium.launch({ executablePath });
  const context = await (await browser).newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const home = url.startsWith('file:') ? url : new URL('.', url).href;
  const troubles = [];
  context.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  context.on('weberror', (error) => troubles.push(error.error().message));
  context.on('request', (request) => request.url().startsWith(home) || troubles.push(`request to ${request.url()}`));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export function eventually(read) {
  return expect.poll(read, { timeout: PATIENCE });
}

export function card(page, name) {
  return page.getByRole('region', { name, exact: true });
}

/** The links that the map marks as the selected flow's path. */
export function markedPath(page) {
  return page.locator('.map .path').evaluateAll((paths) => paths.map((path) => path.dataset.link).sort());
}
