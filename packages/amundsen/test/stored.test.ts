// Users keep files like these. If a test here fails, mend the code and leave the file as it is.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, plan, readMission, readPlan, replan } from '../src/index.js';

const folder = new URL('fixtures/version-1/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');

test('every field and unit of a version 1 mission keeps its meaning', () => {
  expect(readMission(read('every-field.mission.yaml'))).toMatchObject(JSON.parse(read('every-field.meaning.json')));
});

describe.each(readdirSync(folder).filter((name) => name.includes('.mission.')))('%s', (name) => {
  const mission = readMission(read(name));
  const text = read(name.replace(/mission.*/, 'plan.json'));
  const { status, objective, flows, control } = JSON.parse(text);

  test('has the same answer as when it was stored', async () => {
    expect(await plan(mission, { timeLimit: Infinity })).toMatchObject({ status, objective });
  });

  test('has a stored plan that opens, and that check and replan take', async () => {
    const stored = readPlan(text);
    expect(stored).toMatchObject({ status, objective, flows, control });
    expect(check(mission, stored).valid).toBe(status !== 'infeasible');
    if (status !== 'infeasible') expect((await replan(mission, stored, { timeLimit: Infinity })).flows).toEqual(flows);
  });
});
