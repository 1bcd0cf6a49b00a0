import { Dispatcher, TemporalNetwork } from '@amundsen/temporal';
import { expect, test } from 'vitest';
import { checkPlan, executePlan, planMission, realClock } from '../src/index.js';
import { randomMission, seeded } from './missions.js';

/** The first plan that the search finds. */
function firstPlan(mission) {
  const found = new AbortController();
  return planMission(mission, {
    signal: found.signal,
    onProgress: ({ objective }) => objective !== null && found.abort(),
  });
}

async function run(mission, observations, options = {}) {
  const [changes, notices] = [[], []];
  const execution = await executePlan(mission, await firstPlan(mission), {
    observations,
    onChange: (change) => changes.push(change),
    onNotice: (notice) => notices.push(notice),
    ...options,
  });
  const log = changes.map(({ time, type, flow, path }) => `${time} ${type} ${flow} ${path.join('')}`);
  return { ...execution, changes, notices, log };
}

test('every random execution of a control plan passes the check', async () => {
  const random = seeded(1);
  let different = 0;
  for (let count = 0; count < 80; count++) {
    const mission = randomMission(random, { flows: 5, horizon: 8 });
    const plan = await planMission(mission, { engine: 'learning' });
    if (plan.objective === null) continue;
    const dispatcher = new Dispatcher(new TemporalNetwork('origin', plan.control));
    for (let next = dispatcher.next(); next; next = dispatcher.next()) {
      const time = next.time + Math.floor(8 * random() ** 2 * (dispatcher.due().time - next.time)) / 8;
      const ready = dispatcher.ready(time);
      dispatcher.record(ready[Math.floor(random() * ready.length)], time);
    }
    const time = dispatcher.history();
    const flows = plan.flows.map((flow) => {
      const segments = flow.segments.map((old) => ({
        ...old,
        start: time.get(old.events[0]),
        end: time.get(old.events[1]),
      }));
      return { ...flow, start: segments[0].start, end: segments.at(-1).end, segments };
    });
    expect(checkPlan(mission, { ...plan, flows }).faults).toEqual([]);
    different += flows.filter(({ start }, i) => start !== plan.flows[i].start).length;
  }
  expect(different).toBeGreaterThan(40);
});

/** Six nodes in a ring with three chords, under a load that leaves little room. */
function busyRing(random) {
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pairs = [0, 1, 2, 3, 4, 5]
    .map((i) => [i, (i + 1) % 6])
    .concat([
      [0, 3],
      [1, 4],
      [2, 5],
    ]);
  const newFlow = (id, release) => {
    const from = int(0, 5);
    const duration = int(20, 120);
    return {
      ...{ id, from: `n${from}`, to: `n${(from + int(1, 5)) % 6}`, rate: int(3, 9), release, deadline: release + 250 },
      ...{
        duration: random() < 0.3 ? [duration, duration + 20] : duration,
        pinned: random() < 0.4,
        optional: random() < 0.6,
      },
      ...(random() < 0.2 ? { fec: [{ source: 4, parity: 1, utility: 2 }] } : {}),
    };
  };
  const flows = Array.from({ length: 70 }, (_, i) => newFlow(`f${i}`, 12 * i));
  const constraints = [5, 15, 25, 35, 45].map((i) => ({ from: `f${i}.start`, to: `f${i + 2}.start`, min: 5, max: 60 }));
  const links = pairs.map(([from, to]) => ({ from: `n${from}`, to: `n${to}`, capacity: 10, duplex: true }));
  const observations = Array.from({ length: 100 }, (_, i) => {
    const time = 9 * i + int(0, 8);
    const link = pairs[int(0, 8)]
      .map((node) => `n${node}`)
      .sort(() => random() - 0.5)
      .join('-');
    const near = `f${Math.min(69, Math.max(0, Math.floor(time / 12) + int(-6, 2)))}`;
    const kinds = [
      { type: 'down', link, until: time + int(5, 90) },
      { type: 'down', link, until: time + int(5, 40), duplex: true },
      { type: 'late', event: `${near}.start`, by: int(1, 30) },
      { type: 'late', event: `${near}.end`, by: int(1, 30) },
      { type: 'add', flow: newFlow(`new${i}`, time) },
      { type: 'cancel', flow: near },
    ];
    return { time, ...kinds[int(0, 5)] };
  });
  return { mission: { horizon: 1300, links, flows, constraints }, observations };
}

test('100 random disturbances never overload a link or use one that is down', async () => {
  const { mission, observations } = busyRing(seeded(7));
  const { changes, notices, plan, mission: amended, finished } = await run(mission, observations, { timeLimit: 0.1 });
  const outages = observations.filter(({ type }) => type === 'down');
  const isDown = (id, time) =>
    outages.some(
      ({ link, duplex, until, time: from }) =>
        from <= time && time < until && (link === id || (duplex && link === id.split('-').reverse().join('-'))),
    );

  // A controller that knows only the lines it was sent.
  const active = new Map();
  const times = [...new Set([...changes, ...outages].map(({ time }) => time))].sort((a, b) => a - b);
  expect(changes.map(({ time }) => time)).toEqual(changes.map(({ time }) => time).sort((a, b) => a - b));
  for (const time of times) {
    for (const change of changes.filter((change) => change.time === time)) {
      expect(active.has(change.flow)).toBe(change.type !== 'start');
      if (change.type === 'stop') active.delete(change.flow);
      else active.set(change.flow, change);
    }
    const load = new Map();
    for (const { links, rate, fec } of active.values()) {
      for (const id of links) load.set(id, (load.get(id) ?? 0) + rate * (fec ? 1.25 : 1));
    }
    expect([...load].filter(([id, sum]) => sum > 10 || isDown(id, time))).toEqual([]);
  }
  expect([finished, active.size]).toEqual([true, 0]);
  expect(checkPlan(amended, plan).faults).toEqual([]);
  expect(plan.flows.length).toBeGreaterThan(45);
  expect(new Set(notices.map(({ type }) => type)).size).toBe(3);
  expect(changes.filter(({ type }) => type === 'reroute').length).toBeGreaterThan(3);
});

const flow = (id, more = {}) => ({ id, from: 'a', to: 'b', rate: 10, duration: 10, ...more });
const line = {
  horizon: 40,
  links: [{ from: 'a', to: 'b', capacity: 10 }],
  flows: [flow('x'), flow('y')],
  constraints: [{ from: 'x.end', to: 'y.start' }],
};

test('a delay within the slack moves what depends on it, without a replan', async () => {
  const { log, notices } = await run(line, [{ type: 'late', event: 'x.start', by: 5 }]);
  expect(notices).toMatchObject([{ type: 'absorbed', changes: [{ flow: 'x' }, { flow: 'y' }] }]);
  expect(log).toEqual(['5 start x ab', '15 stop x ab', '15 start y ab', '25 stop y ab']);
});

test('a flow that overruns keeps its link, and one that began late runs in full', async () => {
  const overrun = await run(line, [{ time: 9, type: 'late', event: 'x.end', at: 14 }]);
  expect(overrun.log).toEqual(['0 start x ab', '14 stop x ab', '14 start y ab', '24 stop y ab']);
  const slow = await run(line, [{ time: 4, type: 'late', event: 'x.start', at: 3 }]);
  expect(slow.log).toEqual(['0 start x ab', '13 stop x ab', '13 start y ab', '23 stop y ab']);
  expect(slow.plan.flows[0]).toMatchObject({ start: 3, end: 13 });
});

test.each(['utility', 'makespan'])(
  'a flow that is given up comes back with its link, unless it had begun: %s',
  async (objective) => {
    const outage = [
      { time: 5, type: 'down', link: 'a-b' },
      { time: 20, type: 'up', link: 'a-b' },
    ];
    const { log, lost, plan } = await run({ ...line, objective }, outage);
    expect(log).toEqual(['0 start x ab', '5 stop x ab', '20 start y ab', '30 stop y ab']);
    expect(lost).toMatchObject([{ id: 'x', reason: expect.stringContaining('cannot go on') }]);
    expect(plan.objective).toBe(objective === 'makespan' ? 30 : 1);
  },
);

test.each([
  [{ type: 'down', link: 'b-a' }, 'unknown link "b-a"'],
  [{ type: 'up', link: 'a-b' }, 'was not reported down'],
  [{ time: 5, type: 'down', link: 'a-b', until: 5 }, 'would end at 5 s'],
  [{ type: 'late', event: 'x.middle', by: 1 }, 'unknown event "x.middle"'],
  [{ time: 15, type: 'late', event: 'x.end' }, 'Link a-b is overloaded at 10 s'],
  [{ time: 5, type: 'late', event: 'x.end', at: 50 }, 'past the horizon'],
  [{ type: 'add', flow: flow('x') }, 'a flow "x" already'],
  [{ time: 15, type: 'cancel', flow: 'x' }, 'ended at 10 s already'],
])('%j is refused, and the run goes on', async (observation, message) => {
  const { log, notices } = await run(line, [observation]);
  expect(notices).toMatchObject([{ type: 'refused', observation: 1, message: expect.stringContaining(message) }]);
  expect(log).toEqual(['0 start x ab', '10 stop x ab', '10 start y ab', '20 stop y ab']);
});

test('with a clock, no change comes early, and an observation counts from its arrival', async () => {
  let time = 0;
  let arrive;
  const arrival = new Promise((resolve) => {
    arrive = resolve;
  });
  const clock = {
    now: () => time,
    async sleepUntil(until, signal) {
      if (time >= 4) {
        time = until;
        return;
      }
      time = 4;
      arrive();
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
    },
  };
  async function* observations() {
    await arrival;
    yield { type: 'cancel', flow: 'x' };
    await new Promise(() => {});
  }
  const seen = [];
  await run(line, observations(), { clock, onChange: (change) => seen.push([time, change.time, change.type]) });
  expect(seen).toEqual([
    [0, 0, 'start'],
    [4, 4, 'stop'],
    [10, 10, 'start'],
    [20, 20, 'stop'],
  ]);
});

test('the signal ends a run that waits for the real clock', async () => {
  const controller = new AbortController();
  const onChange = () => setTimeout(() => controller.abort(), 1);
  const { finished } = await run(line, [], { clock: realClock({ speed: 1e-6 }), signal: controller.signal, onChange });
  expect(finished).toBe(false);
});
