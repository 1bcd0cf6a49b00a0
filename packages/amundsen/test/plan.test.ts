import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, InputError, plan, readMission } from '../src/index.js';

const example = readMission(readFileSync(new URL('../../../examples/four-stations.yaml', import.meta.url)));

test('the call of the four-station example moves when its link is lost', async () => {
  const result = await plan(example);
  expect(result).toMatchObject({ status: 'optimal', objective: 3, bound: 3 });
  expect(result.flows[0].segments.map(({ start, path }) => [start, path.join('-')])).toEqual([
    [0, '1-4'],
    [240, '1-3-4'],
  ]);
  expect(check(example, result)).toEqual({ valid: true, faults: [] });
});

test('a faulty mission or option is refused', async () => {
  await expect(plan({ ...example, horizon: '8 kbps' })).rejects.toThrow(InputError);
  await expect(plan(example, { threads: 2 })).rejects.toThrow('startWorker');
  await expect(plan(example, { timeLimit: NaN })).rejects.toThrow('time limit');
  await expect(plan(example, { engine: 'constructor' })).rejects.toThrow('Unknown engine');
});
