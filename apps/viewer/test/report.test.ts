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

browserTest('a dropped flow is explained, and what is in its way is marked', async () => {
  const page = await openReport(readMission(example('nordic-backbone.yaml')), {
    viewport: { width: 390, height: 800 },
  });
  await card(page, '2 flows dropped').getByRole('button', { name: 'Library backup' }).click();
  expect(await card(page, 'Library backup').innerText()).toContain('lost to Telescope feed');
  expect(await page.locator('.timeline .rival title').first().textContent()).toContain('Telescope feed');
  expect(await page.locator('.map .blamed title').allTextContents()).toEqual([
    expect.stringContaining('Luleå-Kajaani'),
  ]);
  expect(await page.locator('.reading').innerText()).toMatch(/^1[45] Mar \d\d:\d\d$/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  const names = () => page.locator('.timeline .row-label b').allTextContents();
  for (const [query, flows] of [
    ['radar', ['Radar archive', 'Radar products']],
    ['Reykjavík', ['Seismic data']],
    ['Stockholm-Helsinki', ['Telescope feed', 'Climate run']],
  ]) {
    await page.getByRole('searchbox').fill(query);
    await eventually(names).toEqual(flows);
  }
});

browserTest('names stay text, in a plan and in a conflict', async () => {
  const name = '</script><i id="x">';
  const [from, to, link] = ['<!--<script>', '__proto__', `${name}&amp;`];
  const flow = { from, to, rate: 10, duration: 10, deadline: 10 };
  for (const optional of [true, false]) {
    const page = await openReport({
      name: `</title>${name}`,
      links: [{ id: link, from, to, capacity: 10 }],
      flows: [
        { ...flow, id: name, optional },
        { ...flow, id: `${name} too` },
      ],
    });
    expect(await page.title()).toBe(`</title>${name}`);
    expect(await page.locator('h1').innerText()).toBe(`</title>${name}`);
    expect(await page.locator('.timeline .row-label b').allTextContents()).toContain(name);
    expect(await page.locator('.trouble .chip').allTextContents()).toContain(name);
    expect(await page.locator('.details h2').innerText()).toBe(name);
    expect(await page.locator('.loads .row-label b').allTextContents()).toEqual([link]);
    expect((await page.locator('.map .name').allTextContents()).sort()).toEqual([from, to]);
    expect(await page.locator('#x').count()).toBe(0);
  }
});

browserTest('many flows are packed into lanes, which zoom and can be picked from', async () => {
  const flows = Array.from({ length: 600 }, (_, i) => ({
    id: `f${i}`,
    from: 'a',
    to: 'b',
    rate: 1,
    duration: 50,
    release: 10 * i,
    deadline: 10 * i + 50,
  }));
  const page = await openReport({ links: [{ from: 'a', to: 'b', capacity: 5 }], flows });
  await page.locator('.packed', { hasText: /^f7f7$/ }).click();
  expect(await card(page, 'f7').innerText()).toContain('runs from 70 s to 2 min');

  const inView = async () => parseInt(await page.locator('.aside b').innerText(), 10);
  await page.getByRole('button', { name: 'Show all of the time' }).click();
  await eventually(inView).toBe(600);
  await page.locator('.timeline .plot').first().hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -200);
  await eventually(inView).toBeLessThan(500);
});
