import { plan, readMission } from 'amundsen';
import { expect } from 'vitest';
import { missionReport, reportHtml } from '../dist/index.js';
import { browserTest, card, eventually, markedPath, open } from './browser.js';
import { example, saved } from './support.js';

async function openReport(mission, options) {
  const result = await plan(mission, { timeLimit: 100 });
  return open(saved(reportHtml(missionReport(mission, result), 'Plan')), options);
}

browserTest('the slider moves VOIP from 1-4 to 1-3-4 at four minutes', async () => {
  const page = await openReport(readMission(example('four-stations.yaml')));
  const slider = page.getByRole('slider', { name: 'Time' });
  await slider.fill('239');
  await eventually(() => slider.getAttribute('aria-valuetext')).toBe('3 min 59 s');
  expect(await markedPath(page)).toEqual(['1-4']);
  await slider.press('ArrowRight');
  await eventually(() => markedPath(page)).toEqual(['1-3', '3-4']);
  expect(await card(page, 'VOIP').innerText()).toContain('as 1-4 goes down');

  await card(page, 'Flows').getByRole('button', { name: /^VOIP/ }).press('ArrowDown');
  expect(await card(page, 'FTP-A').innerText()).toMatch(/Link 3-. on its path is down until 4 min/);

  await page.getByRole('button', { name: 'Play' }).click();
  await eventually(async () => Number(await slider.inputValue())).toBeGreaterThan(245);
});
