import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { check } from 'amundsen';
import { expect, test } from 'vitest';
import { amundsen, BIN, folderWith } from './run.js';

/** Flows around a ring. Optional ones want far more than it has, and no search proves the best choice among them. */
function ring(count, optional) {
  const node = (i) => `n${i % 8}`;
  const links = Array.from({ length: 8 }, (_, i) => ({
    from: node(i),
    to: node(i + 1),
    capacity: '10 Mbps',
    duplex: true,
  }));
  const flows = Array.from({ length: count }, (_, i) => {
    const [release, duration] = [(i * 37) % 200, 10 + ((i * 13) % 31)];
    const ends = { from: node(i), to: node(i + 1 + (i % 5)) };
    const times = { release, duration, deadline: release + 3 * duration };
    return {
      id: `f${i}`,
      ...ends,
      ...times,
      rate: `${2 + (i % 5)} Mbps`,
      pinned: true,
      optional,
      utility: 1 + (i % 17),
    };
  });
  return { links, flows };
}

const contested = ring(300, true);

test.each(['1', '2'])('Ctrl-C gives the best plan so far and ends the process, with %s threads', async (threads) => {
  const cwd = folderWith({ 'm.json': JSON.stringify(contested) });
  let output = '';
  // A signal may come before there is a plan, and on a slow machine more than once.
  for (let wait = 1000; !output.includes('"feasible"'); wait *= 2) {
    const child = spawn(
      process.execPath,
      [BIN, 'plan', 'm.json', '--json', '--time-limit', 'inf', '--threads', threads],
      { cwd },
    );
    const [printed, closed] = [text(child.stdout), once(child, 'close')];
    await setTimeout(wait);
    child.kill('SIGINT');
    output = await printed;
    const [status] = await closed;
    if (output.includes('"feasible"')) expect(status).toBe(0);
  }
  expect(check(contested, JSON.parse(output)).faults).toEqual([]);
});

test('the time limit gives the best plan so far, or exit 3 if there is none yet', () => {
  const plan = (limit) =>
    amundsen(['plan', '-', '--json', '--time-limit', limit], { input: JSON.stringify(contested) });
  expect(plan('1us')).toMatchObject({ status: 3, stdout: expect.stringContaining('"unknown"') });
  let run = plan(1);
  for (let limit = 2; run.status === 3; limit *= 2) run = plan(limit);
  const result = JSON.parse(run.stdout);
  expect([run.status, result.status, check(contested, result).valid]).toEqual([0, 'feasible', true]);
  expect(result.bound).toBeGreaterThan(result.objective);
});

test('one seed on one thread gives one plan', () => {
  const input = JSON.stringify(ring(65, false));
  const flowsFor = (seed) => {
    const flags = ['--json', '--threads', '1', '--time-limit', 'inf', '--seed', seed];
    return JSON.parse(amundsen(['plan', '-', ...flags], { input }).stdout).flows;
  };
  const first = flowsFor('7');
  expect(first).toHaveLength(65);
  expect(flowsFor('7')).toEqual(first);
  expect(flowsFor('8')).not.toEqual(first);
});
