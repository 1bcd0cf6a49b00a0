import { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { amundsen, example, folderWith } from './run.js';

const FOUR_STATIONS = example('four-stations.yaml');
const text = readFileSync(FOUR_STATIONS, 'utf8');

test('prints a table in human units, and a timeline that fits the screen', () => {
  const { status, stdout } = amundsen(['plan', FOUR_STATIONS], { env: { COLUMNS: '50' } });
  expect(status).toBe(0);
  expect(stdout).toMatch(/VOIP +0 s +4 min +80 s +200 kbps +1 → 4\n +4 min +6 min +0 s +1 → 3 → 4/);
  const bars = stdout.split('\n').filter((line) => line.includes('█'));
  expect(bars.map((line) => line.length <= 50)).toEqual([true, true, true]);
  expect(stdout).not.toContain('\x1b');
});

test('a mission with an epoch has its times in UTC', () => {
  const { stdout } = amundsen(['plan', '-'], { input: `epoch: 2027-03-05T00:58:00+01:00\n${text}` });
  expect(stdout).toMatch(/VOIP +2027-03-04T23:58:00Z +2027-03-05T00:02:00Z +80 s/);
});

test('a plan that is written passes check, and fails it once it is changed', () => {
  const cwd = folderWith();
  const run = amundsen(['plan', '-', '--json', '-o', 'plan.json'], { cwd, input: text });
  const plan = JSON.parse(readFileSync(join(cwd, 'plan.json'), 'utf8'));
  expect(JSON.parse(run.stdout)).toEqual(plan);
  expect(readdirSync(cwd)).toEqual(['plan.json']);
  expect(amundsen(['check', FOUR_STATIONS, 'plan.json'], { cwd }).status).toBe(0);
  writeFileSync(join(cwd, 'plan.json'), JSON.stringify({ ...plan, objective: 4 }));
  expect(amundsen(['check', FOUR_STATIONS, 'plan.json'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('the utility is 3'),
  });
});

test('a run without a plan keeps the old file', () => {
  const cwd = folderWith({
    'plan.json': 'old',
    'late.yaml': text.replace('horizon: 8 min', 'horizon: 7 min'),
    'bad.yaml': '[',
  });
  const late = amundsen(['plan', 'late.yaml', '-o', 'plan.json'], { cwd });
  expect(late.status).toBe(1);
  expect(late.stdout).toContain('FTP-A and FTP-B cannot both run');
  expect(amundsen(['plan', 'bad.yaml', '-o', 'plan.json'], { cwd }).status).toBe(2);
  expect(amundsen(['plan', 'late.yaml', '-o', 'late.yaml'], { cwd }).stderr).toContain('is an input');
  expect(readFileSync(join(cwd, 'plan.json'), 'utf8')).toBe('old');
});

test('a file that the shell has opened is not replaced', () => {
  const cwd = folderWith({ 'm.yaml': text, log: 'earlier\n' });
  const [mission, log] = [openSync(join(cwd, 'm.yaml'), 'r'), openSync(join(cwd, 'log'), 'a')];
  expect(amundsen(['plan', '-', '-o', 'm.yaml'], { cwd, stdio: [mission] }).stderr).toContain('is an input');
  amundsen(['plan', 'm.yaml', '-o', '/dev/stdout'], { cwd, stdio: ['ignore', log] });
  for (const file of [mission, log]) closeSync(file);
  expect(readFileSync(join(cwd, 'log'), 'utf8')).toMatch(/^earlier\n\{.*"optimal"/s);
});

test.each([
  ['an unknown node', 'from: 3, to: 4, rate', 'from: 9, to: 4, rate', 15, '9'],
  ['an unknown event', 'FTP-A.end', 'FTP-C.end', 19, 'FTP-C'],
  ['an unknown field', 'maxDelay: 0.3', 'maxDelai: 0.3', 14, 'maxDelay'],
  ['a repeated id', 'id: FTP-A', 'id: VOIP', 15, 'VOIP'],
  ['a wrong unit', 'rate: 200 kbps', 'rate: 200 min', 14, 'min'],
  ['a negative duration', 'duration: 40 s', 'duration: -40 s', 16, 'negative'],
])('%s gives exit 2 with file, line and cause', (_, good, bad, line, cause) => {
  const cwd = folderWith({ 'm.yaml': text.replace(good, bad) });
  const { status, stdout, stderr } = amundsen(['plan', 'm.yaml', '--json'], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(new RegExp(`m\\.yaml:${line}\\b.*${cause}`, 's'));
  expect(stderr).not.toMatch(/\n +at /);
});

test.each([
  ['--time-limit', '3 kbps'],
  ['--threads', '0'],
  ['--engine', 'magic'],
  ['--nonsense'],
  ['-o', 'no/such/folder.json'],
  ['-o', '--json'],
])('the flag %s with a bad value gives exit 2', (...flags) => {
  expect(amundsen(['plan', FOUR_STATIONS, ...flags])).toMatchObject({ status: 2, stdout: '' });
});

test('control characters in a name never reach the terminal', () => {
  const input = text.replace('id: VOIP', 'id: "\\e[2JVOIP"');
  const { stdout } = amundsen(['plan', '-'], { input });
  expect(stdout).toContain('\\u001b[2JVOIP');
  expect(stdout).not.toContain('\x1b');
});
