// node apps/viewer/bench/draw.js REPORT.html...: the size of each page, and the time from opening it until it is drawn.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { executablePath } from '../scripts/chromium.js';

const RUNS = 5;

const browser = await chromium.launch({ executablePath });
for (const file of process.argv.slice(2)) {
  const [times, work] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    await page.goto(pathToFileURL(file).href);
    times.push(await page.evaluate(afterNextFrame));
    const { metrics } = await session.send('Performance.getMetrics');
    work.push(metrics.find(({ name }) => name === 'TaskDuration').value);
    if ((await page.locator('.plot g').count()) === 0) throw new Error(`${file} has drawn no chart.`);
    await page.close();
  }
  const size = (statSync(file).size / 1e6).toFixed(2);
  console.log(`${file}: ${size} MB, drawn in ${summary(times)}, main thread busy for ${summary(work)}`);
}
await browser.close();

function afterNextFrame() {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000))));
}

function summary(seconds) {
  const sorted = seconds.sort((a, b) => a - b).map((value) => value.toFixed(2));
  return `${sorted[RUNS >> 1]} s (${sorted[0]} to ${sorted.at(-1)})`;
}
