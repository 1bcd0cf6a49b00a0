import { expect, onTestFinished, test, vi } from 'vitest';
import { planMission } from '../src/index.js';
import { seeded } from './missions.js';

const unlimited = { timeLimit: Infinity };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const link = (more) => ({ from: 'a', to: 'b', capacity: 10, ...more });
const flow = (id, more) => ({ id, from: 'a', to: 'b', rate: 6, duration: 10, ...more });

test.each([
  ['learning', 1e14, 1],
  ['learning', 1e12, 0.25],
  ['auto', 1e14, 1],
])('%s tells small utilities apart beside one of %d', async (engine, huge, step) => {
  const small = [2, 3, 1].map((n) => flow(`f${n}`, { optional: true, utility: n * step }));
  const mission = { horizon: 20, links: [link()], flows: [flow('first', { utility: huge }), ...small] };
  const plan = await planMission(mission, { ...unlimited, engine });
  expect(plan).toMatchObject({ status: 'optimal', objective: huge + 3 * step });
});

test('a flow that needs the tolerance on capacity is not said to be impossible', async () => {
  const flows = [flow('required'), flow('edge', { rate: 1e9 + 0.9, optional: true })];
  const plan = await planMission({ horizon: 10, links: [link({ capacity: 1e9 })], flows }, unlimited);
  expect(plan.dropped).toMatchObject([{ id: 'edge', cause: 'contention' }]);
});

test.each([
  ['alone', []],
  ['beside a huge one', [flow('huge', { rate: 1e15 - 100, deadline: 10 })]],
])('a small flow keeps out of a narrow window of a huge link: %s', async (_, others) => {
  const available = [[0, 10], { start: 10, end: 20, capacity: 1 }];
  const flows = [flow('small', { duration: 5 }), ...others];
  const plan = await planMission({ links: [link({ capacity: 1e15, available })], flows }, unlimited);
  expect(plan.control).toContainEqual(expect.objectContaining({ from: 'origin', to: 'small.end', max: 10 }));
});

test('a flow that fills a narrow window of a huge link is planned', async () => {
  const available = [[0, 10], { start: 10, end: 20, capacity: 1e5 / 3 }];
  const mission = { links: [link({ capacity: 1e15, available })], flows: [flow('f', { rate: 1e5 / 3, release: 10 })] };
  expect((await planMission(mission, unlimited)).status).toBe('optimal');
});

test('a load within the tolerance leaves no excess for a narrower window', async () => {
  const links = [link({ capacity: 4, available: [[0, 10], { start: 10, end: 20, capacity: 2 }] })];
  const flows = [flow('a', { rate: 2 + 8e-10, deadline: 10 }), flow('b', { rate: 2 + 28e-10 })];
  const { control } = await planMission({ links, flows }, unlimited);
  expect(control).toContainEqual(expect.objectContaining({ from: 'origin', to: 'b.end', max: 10 }));
});

test('a flow just too wide for a narrow window keeps out of it, beside a large flow', async () => {
  const links = [link({ capacity: 4e5, available: [[0, 20], { start: 20, end: 30, capacity: 3 }] })];
  const flows = [flow('large', { rate: 3e5, deadline: 10 }), flow('b', { rate: 3 + 42e-10 })];
  const { control } = await planMission({ links, flows }, unlimited);
  expect(control).toContainEqual(expect.objectContaining({ from: 'origin', to: 'b.end', max: 20 }));
});

test('a pinned flow that no run of touching windows serves could never run', async () => {
  const links = [link({ loss: 0.1, available: [[0, 5], { start: 5, end: 10, loss: 0 }, [10, null]] })];
  const flows = [flow('f', { pinned: true, optional: true, maxLoss: 0.01 })];
  expect((await planMission({ links, flows }, unlimited)).dropped).toMatchObject([{ cause: 'window' }]);
});

test('no suggestion goes beyond the times that a mission may state', async () => {
  const flows = times(2, (i) => flow(`f${i}`, { duration: 6e8 }));
  const { suggestions } = await planMission({ horizon: 7e8, links: [link()], flows }, unlimited);
  expect(new Set(suggestions.map(({ change }) => change))).toEqual(new Set(['drop', 'capacity']));
});

test('a constraint that fails by itself is named', async () => {
  const constraints = [{ id: 'absurd', from: 'origin', to: 'origin', min: 1 }];
  const mission = { links: [link()], flows: [flow('f')], constraints };
  const { conflict } = await planMission(mission, { ...unlimited, engine: 'learning' });
  expect(conflict).toMatchObject({ flows: [], constraints: ['absurd'] });
});

test('times that cannot be written exactly give no plan', async () => {
  const flows = times(12, (i) => flow(`f${i}`, { duration: 9e8 + i * 7e-6 }));
  expect((await planMission({ links: [link()], flows }, unlimited)).status).toBe('unknown');
});

test('a dropped flow names a limited number of winners', async () => {
  const flows = [...times(300, (i) => flow(`f${i}`, { rate: 1 })), flow('loser', { rate: 301, optional: true })];
  const { dropped } = await planMission({ horizon: 10, links: [link({ capacity: 400 })], flows }, unlimited);
  expect(dropped[0].lostTo).toHaveLength(50);
});

test('a flow finds the one good stretch among thousands of touching windows', async () => {
  const random = seeded(1);
  const available = () =>
    times(3000, (i) => ({ start: i, end: i + 1, loss: (i >= 2000 && i < 2600 ? 0.004 : 0.01) * random() }));
  const links = [link({ to: 'x', available: available() }), link({ from: 'x', available: available() })];
  const flows = [flow('f', { duration: 600, maxLoss: 0.01, pinned: true })];
  const [{ start }] = (await planMission({ links, flows }, unlimited)).flows;
  expect(Math.abs(start - 2000)).toBeLessThan(20);
});

test('a flow may change its path thousands of times', async () => {
  const links = times(2, (k) => link({ id: `l${k}`, available: times(3000, (i) => [2 * i + k, 2 * i + k + 1]) }));
  const plan = await planMission({ links, flows: [flow('f', { duration: 6000 })] }, unlimited);
  expect(plan.flows[0].segments).toHaveLength(6000);
});

test('once time is up, the remaining dropped flows go unexplained', async () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  onTestFinished(() => clock.mockRestore());
  const flows = times(500, (i) => flow(`f${i}`, { optional: true }));
  const { dropped } = await planMission({ horizon: 10, links: [link()], flows }, { timeLimit: 1 });
  expect(dropped[0].cause).toBe('contention');
  expect(dropped.at(-1)).toEqual({ id: 'f499', reason: expect.stringContaining('time limit') });
});

test('a path of thousands of hops is planned', async () => {
  const links = times(6000, (i) => link({ from: `n${i}`, to: `n${i + 1}` }));
  const flows = times(2, (i) => flow(`f${i}`, { from: 'n0', to: 'n6000', pinned: true, optional: true }));
  const plan = await planMission({ horizon: 10, links, flows }, { ...unlimited, engine: 'learning' });
  expect(plan).toMatchObject({ status: 'optimal', objective: 1 });
});
