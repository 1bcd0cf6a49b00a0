import { expect, test } from 'vitest';
import { amundsen, example } from './run.js';

test('a job shop gives its starts', () => {
  const { status, stdout } = amundsen(['solve', example('models/three-jobs.txt'), '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ status: 'optimal', objective: 11, bound: 11, starts: expect.any(Array) });
  expect(amundsen(['solve', example('models/three-jobs.txt')]).stdout).toMatch(/^optimal: makespan 11\n\nActivity/);
});

test('time lags that force an overload exit with 1 and name the activities', () => {
  const successors = ['0 1 2 1 2 [0] [0]', '1 1 2 2 3 [0] [4]', '2 1 2 1 3 [-3] [4]', '3 1 0'];
  const input = ['2 1 0 0', ...successors, '0 1 0 0', '1 1 4 2', '2 1 4 2', '3 1 0 0', '3'].join('\n');
  const { status, stdout } = amundsen(['solve', '-'], { input });
  expect(status).toBe(1);
  expect(stdout).toContain('activities 1, 2 (counted from 0) cannot all run');
});
