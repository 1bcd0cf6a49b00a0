// Redraws docs/images/report.png. Run it after a build, and shrink the file with pngquant.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { plan, readMission } from 'amundsen';
import { chromium } from 'playwright-core';
import { missionReport, reportHtml } from '../dist/index.js';
import { executablePath } from './chromium.js';

const root = new URL('../../../', import.meta.url);
const mission = readMission(readFileSync(new URL('examples/nordic-backbone.yaml', root)));
const browser = await chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
await page.setContent(reportHtml(missionReport(mission, await plan(mission)), ''));
await page.locator('.row-label', { hasText: 'Telescope feed' }).click();
await page.getByRole('slider').fill('15840');
await page.getByRole('heading', { level: 1 }).click();
await page.screenshot({ path: fileURLToPath(new URL('docs/images/report.png', root)), fullPage: true });
await browser.close();
