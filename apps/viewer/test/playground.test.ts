import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { check, readMission, readPlan } from 'amundsen';
import { afterAll, beforeAll, expect } from 'vitest';
import { browserTest, card, eventually, markedPath, open } from './browser.js';
import { example } from './support.js';

let server;
let address;

beforeAll(async () => {
  const script = fileURLToPath(new URL('../scripts/serve.js', import.meta.url));
  server = spawn(process.execPath, [script], { env: { ...process.env, PORT: '0' } });
  const [line] = await once(server.stdout, 'data');
  [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
});
afterAll(() => server.kill());

const heading = (page) => page.locator('.heading').innerText();
const editor = (page) => page.getByRole('textbox', { name: 'Mission' });

async function write(page, text) {
  await editor(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function downloaded(page, what) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Download the ${what}` }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await editor(page).dispatchEvent('drop', { dataTransfer });
}

browserTest('an edit changes the plan, and a bad one shows its error and is kept, even over a reload', async () => {
  const page = await open(address);
  await eventually(() => heading(page)).toContain('3 of 3');
  const name = '</script><i id="x">';
  const good = example('four-stations.yaml').replace('id: VOIP', `id: '${name}'`).replace('[360 s, 400 s]', '5 min');
  await write(page, good);
  await eventually(() => card(page, name).innerText()).toContain('runs from 0 s to 5 min');
  expect(await page.locator('#x').count()).toBe(0);

  const bad = good.replace('200 kbps', '200 parsecs');
  const line = bad.split('\n').findIndex((text) => text.includes('parsecs')) + 1;
  const showsTheError = async () => {
    await eventually(() => page.locator('.faults').innerText()).toMatch(new RegExp(`line ${line}:.*parsecs`));
    expect(await page.locator('.cm-line:has(.cm-lintRange-error)').innerText()).toContain('200 parsecs');
    expect(await downloaded(page, 'mission')).toBe(bad);
  };
  await write(page, bad);
  await showsTheError();
  expect(await heading(page)).toContain('3 of 3');
  await page.reload();
  await showsTheError();

  await page.getByRole('button', { name: 'Reset' }).click();
  await card(page, 'VOIP').waitFor();
});

browserTest('a link taken down gives a replan that keeps the past, and a suggestion can be applied', async () => {
  const page = await open(address);
  await page.getByRole('slider').fill('60');
  await eventually(() => markedPath(page)).toEqual(['1-4']);
  await page.locator('.map .link', { hasText: '1-4:' }).click();
  await card(page, 'Replanned at 1 min').waitFor();
  const [mission, plan] = [readMission(await downloaded(page, 'mission')), readPlan(await downloaded(page, 'plan'))];
  expect(mission.links[2].available).toMatchObject([expect.toSatisfy((window) => (window.end ?? window[1]) === 60)]);
  expect(plan.changes).toMatchObject([{ flow: 'VOIP', change: 'interrupted', ran: [{ start: 0, end: 60 }] }]);
  await page.getByRole('button', { name: 'Bring it back' }).click();
  await eventually(() => heading(page)).toContain('3 of 3');

  await page.getByLabel('Example').selectOption({ label: 'Polar downlink' });
  await eventually(() => heading(page)).toContain('Infeasible');
  await page.getByRole('listitem').filter({ hasText: 'Add 200 Mbps' }).getByRole('button', { name: 'Apply' }).click();
  await eventually(() => heading(page)).toContain('4 of 4');
  expect(
    check(readMission(await downloaded(page, 'mission')), readPlan(await downloaded(page, 'plan'))).faults,
  ).toEqual([]);
});

browserTest('dropped files are solved, and a long search can be stopped', async () => {
  const page = await open(address);
  await drop(page, { 'links.csv': example('import/links.csv'), 'flows.csv': example('import/flows.csv') });
  await eventually(() => heading(page)).toMatch(/links\.yaml[\s\S]*Flows served/);

  await drop(page, { 'one-way.csv': 'from,to,capacity,prop delay\na,b,1 Gbps,5 ms' });
  await eventually(() => editor(page).innerText()).toMatch(/# warning: one-way.csv:1: .* not used: "prop delay"/);

  // So many reals need HiGHS.
  const reals = Array.from({ length: 60 }, (_, i) => `  x${i}: real\n`).join('');
  await drop(page, {
    'reals.yaml': `variables:\n${reals}episodes:\n  - { id: hold, duration: 5, require: x0 == 7 }\n`,
  });
  await eventually(() => page.locator('.row-label', { hasText: 'x0' }).textContent()).toBe('x07');

  // No solver proves a job shop of 25 by 20 in two minutes.
  let seed = 1;
  const random = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const job = () =>
    Array.from({ length: 20 }, (_, machine) => [random(1000), machine])
      .sort(([a], [b]) => a - b)
      .map(([, machine]) => `${machine} ${1 + random(99)}`)
      .join(' ');
  await page.locator('.activity').evaluate((activity) => {
    new MutationObserver(() => {
      activity.dataset.first ??= activity.querySelector('output').textContent.trim();
    }).observe(activity, { subtree: true, childList: true, characterData: true });
  });
  await page.getByLabel('Time limit').selectOption('120');
  // A new search shows nothing of the last one's progress, not even for a frame.
  await eventually(() => page.locator('.activity').getAttribute('data-first')).toBe('Searching');
  await drop(page, { 'shop.txt': `25 20\n${Array.from({ length: 25 }, job).join('\n')}\n` });
  await eventually(() => page.locator('.activity').innerText()).toMatch(/best [\d,]+, bound [\d,]+/);
  await page.getByRole('button', { name: 'Stop' }).click();
  await eventually(() => heading(page)).toMatch(/Feasible[\s\S]*500 operations/);
});
