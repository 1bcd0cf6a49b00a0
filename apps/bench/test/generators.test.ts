import { check, readMission, readScheduling } from 'amundsen';
import { expect, test } from 'vitest';
import { fixedPlan } from '../src/fixed-plan.js';
import { backbone } from '../src/generators/backbone.js';
import { GENERATORS } from '../src/generators/index.js';
import { mesh } from '../src/generators/mesh.js';
import { PathFinder } from '../src/paths.js';

test.each([1, 100, 600])('a backbone of %i flows has the plan that it was built around', (size) => {
  const { mission, bookings } = backbone(size, size);
  expect(mission.flows).toHaveLength(size);
  expect(check(mission, fixedPlan(mission, bookings)).faults).toEqual([]);
});

test('ten times the flows put the same load on a backbone', () => {
  const [small, large] = [1000, 10_000].map((size) => {
    const { mission, bookings } = backbone(size, 1);
    const carried = mission.flows.map(({ rate, duration }, index) => rate * duration * bookings[index].path.length);
    return carried.reduce((a, b) => a + b) / mission.horizon;
  });
  expect(large / small).toBeGreaterThan(0.9);
  expect(large / small).toBeLessThan(1.15);
});

test('a mesh has the shape of section 8.1, and a route for each flow', () => {
  const { links, flows, constraints } = mesh(50, 1);
  expect([links.length, flows.length, constraints.length]).toEqual([240, 50, 10]);
  const finder = new PathFinder(links);
  expect(flows.filter((flow) => finder.paths(flow, 1).length === 0)).toEqual([]);
});

test.each(Object.keys(GENERATORS))('%s gives a valid file, which its seed decides', (family) => {
  const generate = GENERATORS[family];
  expect(generate(10, 1)).toBe(generate(10, 1));
  expect(generate(10, 1)).not.toBe(generate(10, 2));
  if (family === 'job-shop') expect(readScheduling(generate(10, 1)).activities).toHaveLength(100);
  else expect(readMission(generate(10, 1)).flows).toHaveLength(10);
});
