import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { amundsen, example, folderWith } from './run.js';

const spacecraft = readFileSync(example('models/spacecraft.yaml'), 'utf8');

test('a TCMP gives its goals and its configurations', () => {
  const { status, stdout } = amundsen(['solve', example('models/spacecraft.yaml')]);
  expect(status).toBe(0);
  expect(stdout).toContain('utility 5');
  expect(stdout).toMatch(/downlink\.start +radio\.key +up/);
  expect(stdout).toContain('Dropped: night scan');
});

test('an Episodic CSP from standard input gives JSON', () => {
  const { status, stdout } = amundsen(['solve', '-', '--json', '--engine', 'cdito'], {
    input: readFileSync(example('models/job-shop.yaml')),
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', objective: 14, bound: 14 });
});

test.each([
  ['8 + camera.power', '8 + camera.powr', 'unknown variable "camera.powr"'],
  ['load <= 0.8', 'attitude <= 0.8', 'type mismatch'],
  ['1.5 * rate', 'sqrt(rate)', 'unsupported function "sqrt"'],
])('a faulty model exits with 2 and says where (%#)', (right, wrong, cause) => {
  const text = spacecraft.replace(right, wrong);
  const line = text.split('\n').findIndex((row) => row.includes(wrong)) + 1;
  const { status, stdout, stderr } = amundsen(['solve', 'm.yaml'], { cwd: folderWith({ 'm.yaml': text }) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(`m.yaml:${line}: `);
  expect(stderr).toContain(cause);
});

test('a fault that shows only in the search names the file', () => {
  const input = 'variables: {n: {type: integer, min: 0, max: 1e12}}\nepisodes: [{id: a, require: 100000 * n >= 5}]';
  const { status, stderr } = amundsen(['solve', '-'], { input });
  expect([status, stderr]).toEqual([2, expect.stringContaining('standard input: variables: an expression can grow')]);
});

test('a model without a solution exits with 1 and names the goals in conflict', () => {
  const { status, stdout } = amundsen(['solve', '-', '--json'], {
    input: spacecraft.replace('deadline: 45', 'deadline: 30'),
  });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).conflict.episodes).toEqual(expect.arrayContaining(['photograph', 'scan']));
});
