import { expect, test } from 'vitest';
import { planMission } from '../src/index.js';

const unlimited = { timeLimit: Infinity };
const link = (from, to, more) => ({ from, to, capacity: 1e6, loss: 0.01, delay: 0.1, ...more });
const flow = (id, more) => ({ id, from: 'a', to: 'c', rate: 6e5, duration: 10, ...more });
const links = [link('a', 'b'), link('b', 'c', { available: [[0, 30]] })];

test.each([
  ['path', { from: 'c', to: 'a' }, 'no path leads from c to a'],
  ['hops', { maxHops: 1 }, 'has 2 hops'],
  ['capacity', { rate: 2e6 }, 'carries 2 Mbit/s'],
  ['delay', { maxDelay: 0.15 }, 'takes 0.2 s'],
  ['loss', { maxLoss: 0.015 }, 'loses 2%, and its limit is 1.5%'],
  ['window', { release: 5, deadline: 14 }, 'between 5 s and 14 s'],
  ['window', { release: 25 }, 'do not stay up'],
])('a flow that could never run is told from one that lost: %s', async (cause, more, words) => {
  const optional = await planMission({ links, flows: [flow('f', { ...more, optional: true })] }, unlimited);
  expect(optional).toMatchObject({ status: 'optimal', dropped: [{ cause, reason: expect.stringContaining(words) }] });
  const required = await planMission({ links, flows: [flow('f', more)] }, unlimited);
  expect(required.conflict).toMatchObject({ flows: ['f'], minimal: true, message: expect.stringContaining(words) });
});

test.each([
  ['2027-03-04T23:59:50Z', '2027-03-04T23:59:55Z and 2027-03-05T00:00:04.000001Z'],
  ['1969-12-31T23:59:50.999999Z', '1969-12-31T23:59:55.999999Z and 1970-01-01T00:00:05Z'],
])('with the epoch %s, instants are in UTC and lengths are not', async (epoch, window) => {
  const flows = [flow('f', { release: 5, deadline: 14.000001 })];
  const { conflict, suggestions } = await planMission({ epoch, links, flows }, unlimited);
  expect(conflict.message).toBe(`f cannot run: it lasts at least 10 s, and must run between ${window}.`);
  expect(suggestions.find(({ change }) => change === 'deadline').message).toMatch(/by 1 s, to \S+T00:00:0\S+Z\.$/);
});

test('a flow that lost names the winners and the links', async () => {
  const flows = [
    flow('long', { duration: 30 }),
    flow('late', { optional: true }),
    flow('idle', { optional: true, utility: -1 }),
  ];
  expect((await planMission({ links, flows }, unlimited)).dropped).toMatchObject([
    { id: 'late', cause: 'contention', lostTo: ['long'], links: ['a-b', 'b-c'] },
    { id: 'idle', cause: 'utility' },
  ]);
});

test('a negative cycle names its constraints, by id or by position', async () => {
  const constraints = [
    { from: 'origin', to: 'h.start', min: 1 },
    { id: 'first', from: 'f.end', to: 'g.start' },
    { from: 'g.end', to: 'f.start' },
  ];
  const { conflict } = await planMission(
    { links, flows: ['f', 'g', 'h'].map((id) => flow(id)), constraints },
    unlimited,
  );
  expect(conflict).toMatchObject({ flows: ['f', 'g'], constraints: ['first', 2], links: [], minimal: true });
});

test('too much volume between two clusters is proved without trying orders', async () => {
  const side = (name) => [0, 1, 2, 3].map((i) => `${name}${i}`);
  const wide = (nodes) => nodes.map((from, i) => link(from, nodes[(i + 1) % 4], { duplex: true, capacity: 1e8 }));
  const bridged = [...wide(side('w')), ...wide(side('e')), link('w0', 'e0'), link('w2', 'e2')];
  const flows = Array.from({ length: 101 }, (_, i) =>
    flow(`f${i}`, { from: `w${i % 4}`, to: `e${(i >> 2) % 4}`, rate: 2e5 }),
  );
  const { conflict } = await planMission({ horizon: 100, links: bridged, flows }, unlimited);
  expect(conflict).toMatchObject({ links: ['w0-e0', 'w2-e2'], message: expect.stringContaining('202 Mbit') });
});

test('where no single change is enough, the fewest flows to drop are suggested', async () => {
  const flows = [flow('wide', { rate: 2e6 }), flow('fine'), flow('late', { release: 25 })];
  expect((await planMission({ links, flows }, unlimited)).suggestions).toEqual([
    { change: 'drop', flows: ['wide', 'late'], message: 'Drop wide and late.' },
  ]);
});

test('a conflict names only the links whose capacity is to blame', async () => {
  const fan = [link('a', 'b'), link('a', 'x'), link('x', 'b'), link('b', 'c'), link('c', 'a')];
  // The volume fits, so only a search shows that the flows do not.
  const flows = [flow('f'), flow('g', { duration: 12 }), flow('h', { duration: 14 })];
  const { conflict } = await planMission({ horizon: 35, links: fan, flows }, unlimited);
  expect(conflict).toMatchObject({ links: ['b-c'], message: expect.stringContaining('more of link b-c') });
});
