import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { readScheduling } from 'amundsen';
import { afterAll, expect, test } from 'vitest';
import { fixedPlan } from '../src/fixed-plan.js';
import { backbone } from '../src/generators/backbone.js';
import { GENERATORS } from '../src/generators/index.js';
import { Journal } from '../src/journal.js';
import { crossCheck, verifyPlan, verifySchedule } from '../src/measure/verify.js';
import { SCRIPTS } from '../src/suites/packages.js';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'bench-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const bench = (...args) => spawnSync(process.execPath, [main, ...args], { cwd, encoding: 'utf8' });
const result = (name) => readFileSync(join(cwd, 'bench-results', name), 'utf8');

test('suites give tables, CSV and plots', () => {
  const { status, stdout } = bench('thesis', 'scale', '--sizes=10', '--trials=2');
  expect(status).toBe(0);
  expect(stdout).toMatch(/\| 10 +\| auto +\| 2 of 2 /);
  expect(result('results.md').trim()).toBe(stdout.trim());
  expect(result('results.csv').trim().split('\n')).toHaveLength(1 + 6 + 2);
  expect(result('results.html').match(/<svg/g)).toHaveLength(4);
});

test('a folder gives a row for each input, reports a faulty one, and keeps names as text', () => {
  mkdirSync(join(cwd, 'own'));
  const files = {
    '=1+1<b>.json': GENERATORS.backbone(5, 1),
    shop: GENERATORS['job-shop'](3, 1),
    'bad.yaml': 'links: 7',
    'notes.md': '# Notes',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, 'own', name), text);
  const { status, stdout } = bench('own');
  expect(status).toBe(1);
  expect(stdout).toContain('2 of 3 answered');
  expect(stdout).toMatch(/FAILED: auto on bad.yaml: .*bad.yaml/);
  expect(stdout).toMatch(/Passed over.*notes.md/);
  expect(result('results.csv')).toContain("own,'=1+1<b>.json,auto,,optimal,5,");
  expect(result('results.html')).not.toContain('1<b>');
});

test('an interrupted run resumes', async () => {
  const args = ['scale', '--sizes=5,6,7,8,9', '--out=resumed'];
  const child = spawn(process.execPath, [main, ...args], { cwd, stdio: 'ignore' });
  const journal = join(cwd, 'resumed/journal.jsonl');
  const lines = () => (existsSync(journal) ? readFileSync(journal, 'utf8').split('\n') : []);
  while (lines().length < 3) await setTimeout(5);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  const [, { seconds }] = JSON.parse(lines()[1]);
  expect(bench(...args).stderr).toContain('Resuming after');
  expect(readFileSync(join(cwd, 'resumed/results.csv'), 'utf8')).toContain(`,${seconds},`);
  expect(existsSync(journal)).toBe(false);
});

test('a journal drops a line that was cut short, and all lines of another run', async () => {
  const file = join(cwd, 'journal');
  await new Journal(file, 'one', false).recall('a', async () => ({ status: 'optimal', seconds: 1 }));
  writeFileSync(file, '["b", {"sta', { flag: 'a' });
  expect(new Journal(file, 'one', false).size).toBe(1);
  expect(new Journal(file, 'two', false).size).toBe(0);
});

test.each([
  [['nowhere'], 'none of the suites'],
  [['peers'], 'npm install --prefix'],
  [['--trials=0'], 'whole number'],
  [['generate', 'mesh', '5', 'no/such/file'], 'no such file'],
])('%j is a usage error', (args, message) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a wrong plan or schedule does not count', () => {
  const { mission, bookings } = backbone(5, 1);
  expect(verifyPlan(mission, fixedPlan(mission, bookings)).status).toBe('feasible');
  bookings[0].end -= 1;
  expect(verifyPlan(mission, fixedPlan(mission, bookings)).status).toBe('failed');

  const shop = readScheduling('2 2\n0 2 1 2\n0 1 1 1\n');
  const faultOf = (starts, objective) =>
    verifySchedule(shop, { status: 'feasible', objective, bound: 0, starts }).fault;
  expect(faultOf([0, 2, 2, 4], 5)).toBeUndefined();
  expect(faultOf([0, 2, 2, 4], 4)).toMatch(/makespan/);
  expect(faultOf([0, 2, 1, 4], 5)).toMatch(/overloaded/);
  expect(faultOf([0, 1, 2, 4], 5)).toMatch(/lag/);
  expect(faultOf([0, 2, 2], 5)).toMatch(/no valid start/);
});

test('a proof that a checked plan refutes does not count', () => {
  const rows = [
    { input: 'a', status: 'feasible', objective: 5, bound: 9 },
    { input: 'a', status: 'optimal', objective: 4, bound: 4 },
    { input: 'a', status: 'infeasible' },
    { input: 'b', status: 'infeasible' },
    { input: 'c', status: 'optimal', objective: 4, bound: 4, minimises: true },
    { input: 'c', status: 'feasible', objective: 5, bound: 3, minimises: true },
  ];
  expect(crossCheck(rows).map(({ status }) => status === 'failed')).toEqual([false, true, true, false, false, false]);
});

test("the packages' own benchmarks are where the suites look for them", () => {
  expect(
    Object.values(SCRIPTS)
      .flat()
      .filter((path) => !existsSync(new URL(`../../../${path}`, import.meta.url))),
  ).toEqual([]);
});
