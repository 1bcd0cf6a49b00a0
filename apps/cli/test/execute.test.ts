import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { amundsen, BIN, example, folderWith } from './run.js';

const mission = example('four-stations.yaml');
const other = 'links: [{ from: a, to: b, capacity: 1 }]\nflows: [{ id: x, from: a, to: b, rate: 1, duration: 1 }]';

function planned(files = {}) {
  const cwd = folderWith(files);
  amundsen(['plan', mission, '-o', 'plan.json'], { cwd });
  return cwd;
}

test('execute prints one JSON line for each change, and goes on after a malformed observation', () => {
  const cwd = planned();
  const input = [
    '{"type": "dwn"}',
    '',
    '{not json',
    '{"type": "add", "flow": {"id": "z", "from": "1", "to": "9", "rate": "1 kbps", "duration": 1}}',
    '{"time": "100 s", "type": "down", "link": "1-4", "until": "3 min"}',
    '{"time": 110, "type": "add", "flow": {"id": "PING", "from": "1", "to": "2", "rate": "1 kbps", "duration": 5}}',
  ].join('\n');
  const { status, stdout, stderr } = amundsen(['execute', mission, 'plan.json', '-o', 'run.json'], { cwd, input });
  expect(status).toBe(0);
  const changes = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(changes).toContainEqual({
    time: 110,
    type: 'start',
    flow: 'PING',
    path: ['1', '2'],
    links: ['1-2'],
    rate: 1000,
    fec: null,
  });
  expect(stderr).toMatch(/standard input:1: .*"dwn".*down/);
  expect(stderr).toMatch(/standard input:3: /);
  expect(stderr).toMatch(/standard input:4: .*unknown node "9"/);
  expect(stderr).toContain('Link 1-4 is down. Replanned');
  expect(JSON.parse(readFileSync(join(cwd, 'run.json'), 'utf8')).finished).toBe(true);
});

test('on the real clock it ends with the plan, though its input stays open', async () => {
  const cwd = planned();
  const child = spawn(process.execPath, [BIN, 'execute', mission, 'plan.json', '--speed', '2000'], { cwd });
  let stdout = '';
  child.stdout.on('data', (chunk) => {
    stdout += chunk;
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stdout).toBe(amundsen(['execute', mission, 'plan.json'], { cwd }).stdout);
  expect(stdout).toContain('"type":"reroute","flow":"VOIP"');
});

test('execute and plan --from refuse the plan of another mission', () => {
  const cwd = planned({ 'other.yaml': other });
  for (const args of [
    ['execute', 'other.yaml', 'plan.json'],
    ['plan', 'other.yaml', '--from', 'plan.json'],
  ]) {
    const { status, stdout, stderr } = amundsen(args, { cwd });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: the plan .* mission: .*VOIP/m);
  }
});

test('plan --from says what changed, and may write over the old plan', () => {
  const extra = 'flows:\n  - { id: PING, from: 1, to: 2, rate: 1 kbps, duration: 5 s }';
  const cwd = planned({ 'next.yaml': readFileSync(mission, 'utf8').replace('flows:', extra) });
  const { status, stdout } = amundsen(
    ['plan', 'next.yaml', '--from', 'plan.json', '--now', '1min', '-o', 'plan.json'],
    { cwd },
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/Changed.*\nPING +added +It runs from 60 s to 65 s over 1 → 2.\n$/);
  expect(amundsen(['check', 'next.yaml', 'plan.json'], { cwd }).status).toBe(0);
  expect(amundsen(['plan', 'next.yaml', '--now', '5'], { cwd }).status).toBe(2);
});
