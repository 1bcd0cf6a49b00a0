import { describe, expect, test } from 'vitest';
import { checkPlan, PlanMismatch, planMission, replanMission } from '../src/index.js';
import { randomMission, seeded } from './missions.js';

/** What a flow did before `now`. */
const before = (segments, now) =>
  segments
    .filter(({ start }) => start < now)
    .map(({ start, end, links, rate }) => [start, Math.min(end, now), links, rate]);

function expectSamePast(old, plan, now) {
  const pasts = (entries) =>
    Object.fromEntries(entries.map(([id, ran]) => [id, before(ran, now)]).filter(([, ran]) => ran.length > 0));
  const cutOff = plan.changes.filter(({ ran }) => ran).map(({ flow, ran }) => [flow, ran]);
  const ranOf = ({ flows }) => flows.map(({ id, segments }) => [id, segments]);
  expect(pasts([...ranOf(plan), ...cutOff])).toEqual(pasts(ranOf(old)));
}

async function* plannedMissions(seed, count) {
  const random = seeded(seed);
  for (let run = 0; run < count; run++) {
    const mission = randomMission(random, { flows: 4, horizon: 6, objective: run % 5 === 0 ? 'makespan' : 'utility' });
    const plan = await planMission(mission, { engine: 'learning' });
    if (plan.flows.length > 0) yield { mission, plan, now: Math.floor(random() * 6) / 2, random };
  }
}

describe('on random missions', () => {
  test('after an outage the past stays, the plan is valid, and every change is reported', async () => {
    const seen = { moved: 0, rerouted: 0, interrupted: 0, dropped: 0, infeasible: 0 };
    for await (const { mission, plan: old, now, random } of plannedMissions(1, 250)) {
      const used = old.flows.flatMap(({ segments }) => segments.flatMap(({ links, end }) => (end > now ? links : [])));
      const victim = used[Math.floor(random() * used.length)];
      const links = mission.links.map((link) =>
        link.available || ![link.id, `${link.from}-${link.to}`, `${link.to}-${link.from}`].includes(victim)
          ? link
          : {
              ...link,
              available: [
                [0, now],
                [now + 1.5, null],
              ],
            },
      );
      const changed = { ...mission, links };
      const plan = await replanMission(changed, old, { now, timeLimit: 0.5 });
      expectSamePast(old, plan, now);
      if (plan.objective !== null) expect(checkPlan(changed, plan).faults).toEqual([]);
      if (plan.status === 'infeasible') seen.infeasible++;
      const reported = plan.changes.map(({ flow }) => flow);
      for (const flow of old.flows.filter(({ id }) => !reported.includes(id))) expect(plan.flows).toContainEqual(flow);
      for (const { change } of plan.changes) if (change in seen) seen[change]++;
    }
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(2);
  });

  test('a past that has a future is never refuted, and no running flow is given up', async () => {
    let running = 0;
    for await (const { mission, plan, now } of plannedMissions(2, 120)) {
      // The old plan's future is a witness. The replan does not get to see it.
      const started = plan.flows.filter(({ start }) => start < now);
      const flows = started.map((flow) => {
        if (flow.end <= now) return flow;
        running++;
        const segments = flow.segments.filter(({ start }) => start < now);
        return { ...flow, end: 99, segments: segments.with(-1, { ...segments.at(-1), end: 99 }) };
      });
      const old = { ...plan, flows, dropped: [], control: [] };
      const next = await replanMission(mission, old, { now });
      expect(checkPlan(mission, next).faults).toEqual([]);
      expectSamePast(old, next, now);
      expect(next.changes.filter(({ ran }) => ran)).toEqual([]);
    }
    expect(running).toBeGreaterThan(30);
  });
});

const link = (from, to, more = {}) => ({ from, to, capacity: 10, ...more });
const flow = (id, more = {}) => ({ id, from: 'a', to: 'b', rate: 10, duration: 10, ...more });
const triangle = (flows, direct = {}) => ({
  horizon: 100,
  links: [link('a', 'b', direct), link('a', 'c'), link('c', 'b')],
  flows,
});
const routes = ({ segments }) => segments.map(({ start, end, path }) => [start, end, path.join('')]);

test('a plan that still holds is returned, but is optimal only if that is proved for the new mission', async () => {
  const flows = [flow('x', { deadline: 10, optional: true }), flow('y', { deadline: 10, optional: true })];
  const old = await planMission({ links: [link('a', 'b')], flows });
  expect(old.status).toBe('optimal');
  const plan = await replanMission(triangle(flows), old, { now: 3 });
  expect(plan).toMatchObject({ flows: old.flows, control: old.control, changes: [], status: 'feasible', bound: 2 });
});

test('a running flow moves if it may, and is named with the link if it may not', async () => {
  const after = async (more) => {
    const old = await planMission(triangle([flow('x', more)]));
    return replanMission(triangle([flow('x', more)], { available: [[0, 4]] }), old, { now: 4 });
  };
  expect(routes((await after({})).flows[0])).toEqual([
    [0, 4, 'ab'],
    [4, 10, 'acb'],
  ]);
  expect((await after({ pinned: true })).conflict).toMatchObject({
    flows: ['x'],
    links: ['a-b'],
    message: 'x is running at 4 s, and cannot go on: it is pinned to link a-b, which is down at 4 s.',
  });
  const optional = await after({ pinned: true, optional: true });
  expect(optional).toMatchObject({
    status: 'feasible',
    flows: [],
    changes: [{ change: 'interrupted', ran: [{ start: 0, end: 4 }] }],
  });
});

test('with an epoch, changes and conflicts tell the time in UTC', async () => {
  const epoch = '2027-03-04T12:00:00Z';
  const after = async (more) => {
    const old = await planMission({ ...triangle([flow('x', more)]), epoch });
    return replanMission({ ...triangle([flow('x', more)], { available: [[0, 4]] }), epoch }, old, { now: 4 });
  };
  expect((await after({})).changes[0].message).toBe('It runs over a → b, then from 2027-03-04T12:00:04Z a → c → b.');
  expect((await after({ pinned: true })).conflict.message).toMatch(
    /^x is running at (2027-03-04T12:00:04Z), .* at \1\.$/,
  );
});

test('a running flow that has lasted long enough ends when its link does', async () => {
  const flows = [flow('x', { pinned: true, duration: [2, 20] })];
  const old = await planMission({ ...triangle(flows), constraints: [{ from: 'x.start', to: 'x.end', min: 10 }] });
  const plan = await replanMission(triangle(flows, { available: [[0, 4]] }), old, { now: 4 });
  expect(routes(plan.flows[0])).toEqual([[0, 4, 'ab']]);
});

test('a volume without a rate keeps its rate, and so cannot start late', async () => {
  const spread = { id: 'y', from: 'a', to: 'b', volume: 100, deadline: 100, optional: true };
  const old = await planMission(triangle([flow('x')]));
  const plan = await replanMission(triangle([flow('x'), spread]), old, { now: 50 });
  expect(plan.dropped).toMatchObject([{ id: 'y', cause: 'window', reason: expect.stringContaining('From 50 s on') }]);
});

test('a running flow that lost is told so, though it has no utility', async () => {
  const flows = [flow('x', { rate: 1, utility: 0 }), flow('y', { rate: 1, utility: 0 })];
  const old = await planMission({ links: [link('a', 'b')], flows });
  const links = [link('a', 'b', { available: [[0, 4], { start: 4, end: null, capacity: 1 }] })];
  const { dropped } = await replanMission({ links, flows }, old, { now: 4 });
  expect(dropped).toMatchObject([{ cause: 'contention', links: ['a-b'] }]);
});

test('loads on the edge of the tolerance survive the search for room for dropped flows', async () => {
  const flows = [flow('x', { rate: 10 + 8e-9, deadline: 10 }), flow('y', { rate: 20, optional: true })];
  const links = [link('a', 'b', { capacity: 10 })];
  const old = await planMission({ links, flows });
  const plan = await replanMission({ links, flows: [...flows, flow('z', { rate: 1 })] }, old);
  expect(plan.flows.map(({ id }) => id)).toEqual(['x', 'z']);
});

test('without time to search, the part of the old plan that holds comes back', async () => {
  const links = [link('a', 'b')];
  const old = await planMission({ links, flows: [flow('x')] });
  const plan = await replanMission({ links, flows: [flow('x'), flow('y', { deadline: 10 })] }, old, {
    signal: AbortSignal.abort(),
  });
  expect(plan).toMatchObject({ status: 'unknown', flows: old.flows, dropped: [{ id: 'y' }] });
});

test('a plan of another mission, and a past that the mission forbids, are refused with the cause', async () => {
  const old = await planMission(triangle([flow('x')]));
  await expect(replanMission(triangle([flow('y')]), old)).rejects.toThrow('belongs to another mission');
  const closed = replanMission(triangle([flow('x')], { available: [[0, 2]] }), old, { now: 5 });
  await expect(closed).rejects.toThrow(PlanMismatch);
  await expect(closed).rejects.toThrow('x takes link a-b at 2 s, when it is down');
});
