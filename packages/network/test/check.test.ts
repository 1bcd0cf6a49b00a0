import { describe, expect, test } from 'vitest';
import { checkPlan, planMission } from '../src/index.js';
import { randomMission, seeded } from './missions.js';

const mission = {
  horizon: 100,
  links: [
    { from: 'a', to: 'b', capacity: 10, available: [[0, 50]] },
    { from: 'a', to: 'c', capacity: 10, loss: 0.01, delay: 0.1 },
    { from: 'c', to: 'b', capacity: 10, available: [[0, 60], { start: 60, end: null, loss: 0.02, delay: 0.3 }] },
  ],
  flows: [
    { id: 'x', from: 'a', to: 'b', rate: 6, duration: 20, maxLoss: 0.02 },
    { id: 'y', from: 'a', to: 'b', rate: 6, duration: 20, maxDelay: 0.3 },
  ],
  constraints: [{ id: 'soon', from: 'x.start', to: 'y.start', min: null, max: 45 }],
};

/** A plan in which each flow is given as [start, end, path] for each segment, with every event fixed. */
function planOf(flows) {
  const planned = Object.entries(flows).map(([id, parts]) => {
    const segments = parts.map(([start, end, nodes], i) => {
      const path = [...nodes];
      const links = path.slice(1).map((node, hop) => `${path[hop]}-${node}`);
      return { start, end, path, links, rate: 6, events: [`${id}${i}`, `${id}${i + 1}`] };
    });
    return { id, start: parts[0][0], end: parts.at(-1)[1], fec: null, segments };
  });
  const control = planned
    .flatMap(({ segments }) => segments)
    .flatMap(({ start, end, events }) =>
      [start, end].map((time, i) => ({ from: 'origin', to: events[i], min: time, max: time })),
    );
  return { version: 1, status: 'feasible', objective: 2, bound: 2, flows: planned, dropped: [], control };
}

const x = [[0, 20, 'ab']];
const y = [[20, 40, 'ab']];
const between = (from, to, min, max) => ({ from, to, min, max });
const loose = [between('x0', 'x1', 20, 20), between('y0', 'y1', 20, 20), between('origin', 'y1', null, 50)];

describe('check', () => {
  test('accepts flows that touch, and precedences that are only implied', () => {
    expect(checkPlan(mission, planOf({ x, y }))).toEqual({ valid: true, faults: [] });
    const control = [...loose, between('x0', 'helper', 15, null), between('helper', 'y1', 25, null)];
    expect(checkPlan(mission, { ...planOf({ x, y }), control }).faults).toEqual([]);
  });

  test.each([
    ['overload', { y: [[19, 39, 'ab']] }, { flows: ['x', 'y'], link: 'a-b', time: 19 }],
    ['closed', { y: [[31, 51, 'ab']] }, { flows: ['y'], link: 'a-b', time: 50 }],
    ['path', { y: [[20, 40, 'cb']] }, { flows: ['y'], link: 'c-b', time: 20 }],
    ['path', { y: [[20, 40, 'ac']] }, { flows: ['y'], link: 'a-c', time: 20 }],
    ['loss', { x: [[41, 61, 'acb']] }, { flows: ['x'], link: 'c-b', time: 60 }],
    ['delay', { y: [[41, 61, 'acb']] }, { flows: ['y'], link: 'c-b', time: 60 }],
    [
      'gap',
      {
        y: [
          [20, 30, 'ab'],
          [31, 40, 'acb'],
        ],
      },
      { flows: ['y'], time: 30 },
    ],
    ['time', { y: [[20, 39, 'ab']] }, { flows: ['y'], time: 20 }],
    ['constraint', { x: [[0, 20, 'ab']], y: [[46, 66, 'acb']] }, { flows: ['x', 'y'], time: 46 }],
  ])('rejects a fault of the kind %s', (kind, change, where) => {
    const { valid, faults } = checkPlan(mission, planOf({ x, y, ...change }));
    const fault = faults.find((found) => found.kind === kind);
    expect([valid, fault]).toMatchObject([false, where]);
    for (const part of [...where.flows, where.link ?? '', `${where.time} s`]) expect(fault.message).toContain(part);
  });

  test.each([
    ['objective', { objective: 3 }],
    ['objective', { bound: 1 }],
    ['objective', { status: 'optimal', bound: 3 }],
    ['status', { status: 'unknown' }],
    ['flow', { dropped: [{ id: 'x' }] }],
    ['flow', { dropped: [{ id: 'z' }] }],
    ['flow', { ...planOf({ x }), objective: 1 }],
    ['flow', { ...planOf({ x }), objective: 1, dropped: [{ id: 'y' }] }],
    ['control', { control: [between('x1', 'y0', 1, null)] }],
  ])('rejects a false claim of the kind %s', (kind, change) => {
    expect(checkPlan(mission, { ...planOf({ x, y }), ...change }).faults.map((fault) => fault.kind)).toEqual([kind]);
  });

  test('rejects a control network that allows an invalid schedule', () => {
    const control = [...loose, between('origin', 'x1', null, 50), between('x0', 'y1', 39.999999, null)];
    expect(checkPlan(mission, { ...planOf({ x, y }), control }).faults).toMatchObject([
      { kind: 'control', flows: ['x', 'y'], link: 'a-b', time: 19.999999 },
    ]);
  });
});

/** Is every solution of the control network in whole seconds a valid plan? Undefined if they are too many to try. */
function everySolutionHolds(mission, plan) {
  const events = [...new Set(plan.flows.flatMap(({ segments }) => segments.flatMap((segment) => segment.events)))];
  const times = { origin: 0 };
  const broken = ({ from, to, min, max }) =>
    times[to] - times[from] < (min ?? -Infinity) || times[to] - times[from] > (max ?? Infinity);
  let budget = 150;
  const holds = (i) => {
    if (plan.control.some(broken)) return true;
    if (i === events.length) {
      budget--;
      const flows = plan.flows.map((flow) => {
        const segments = flow.segments.map((s) => ({ ...s, start: times[s.events[0]], end: times[s.events[1]] }));
        return { ...flow, segments, start: segments[0].start, end: segments.at(-1).end };
      });
      const control = events.map((to) => between('origin', to, times[to], times[to]));
      return checkPlan(mission, { ...plan, flows, control }).valid;
    }
    let result = true;
    for (let time = 0; time <= mission.horizon + 1 && result && budget > 0; time++) {
      times[events[i]] = time;
      result = holds(i + 1);
    }
    times[events[i]] = NaN;
    return result;
  };
  const result = holds(0);
  return budget > 0 ? result : undefined;
}

test('the verdict on a loosened control network is that of trying all of its solutions', async () => {
  const random = seeded(11);
  const seen = { valid: 0, overload: 0, other: 0 };
  for (let i = 0; i < 70; i++) {
    const mission = randomMission(random, { flows: 4, nodes: 3, horizon: 6 });
    const plan = await planMission(mission, { timeLimit: Infinity });
    for (const removed of plan.control.filter(({ min, max }) => (min === 0 && max === null) || random() < 0.2)) {
      const loosened = { ...plan, control: plan.control.filter((constraint) => constraint !== removed) };
      const expected = everySolutionHolds(mission, loosened);
      if (expected === undefined) continue;
      const { valid, faults } = checkPlan(mission, loosened);
      expect(valid, JSON.stringify({ mission, loosened })).toBe(expected);
      seen[valid ? 'valid' : faults[0].message.includes('overloaded') ? 'overload' : 'other']++;
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(8);
});
