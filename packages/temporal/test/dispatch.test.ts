import { deepStrictEqual, ok, throws } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConflictError, Dispatcher, dynamicControllability, TemporalNetwork } from '../src/index.js';
import { allPairs, broken, consistentNetworks, random } from './oracle.js';
import { game, uncertainNetwork } from './uncertain.js';

const RUNS = 700;

/** Takes random choices among all that the dispatcher allows, while the world takes `durationOf` each link. */
function dispatchAtRandom(network, next, durationOf, between, inspect = () => {}) {
  const dispatcher = new Dispatcher(network);
  const links = network.constraints().filter(({ contingent }) => contingent);
  const took = new Map(links.map((link) => [link, durationOf(link)]));
  while (!dispatcher.done) {
    const history = dispatcher.history();
    const [observation] = links
      .filter(({ from, to }) => history.has(from) && !history.has(to))
      .map((link) => ({ event: link.to, time: history.get(link.from) + took.get(link) }))
      .sort((a, b) => a.time - b.time);
    const first = dispatcher.next()?.time;
    const time =
      first === undefined ? Infinity : between(first, Math.min(dispatcher.due()?.time ?? Infinity, first + 9));
    if (observation && (observation.time < time || (observation.time === time && next() < 0.5))) {
      dispatcher.record(observation.event, observation.time);
    } else {
      inspect(dispatcher, time);
      const ready = dispatcher.ready(time);
      dispatcher.record(ready[Math.floor(next() * ready.length)], time);
    }
  }
  return dispatcher.history();
}

const wholeBetween = (next) => (min, max) =>
  [min, max, min + Math.floor(next() * (max - min + 1))][Math.floor(next() * 3)];
const anyBetween = (next) => (min, max) => [min, max, min + next() * (max - min)][Math.floor(next() * 3)];

test('a consistent network allows exactly what Floyd-Warshall does, and every dispatch meets it', () => {
  const N = 7;
  const next = random(3);
  const seen = { allowed: 0, refused: 0 };
  const property = fc.property(consistentNetworks(N), (constraints) => {
    const inspect = (dispatcher, time) => {
      const past = [...dispatcher.history()].map(([to, at]) => ({ from: 0, to, min: at, max: at }));
      const from = (min) => [...constraints, ...past, ...dispatcher.pending().map((to) => ({ from: 0, to, min }))];
      const d = allPairs(N, from(dispatcher.now));
      for (const event of dispatcher.pending()) {
        deepStrictEqual(dispatcher.window(event), { min: 0 - d[event][0], max: d[0][event] });
        const allowed = allPairs(N, [...from(time), { from: 0, to: event, max: time }]) !== null;
        deepStrictEqual(dispatcher.ready(time).includes(event), allowed);
        if (!allowed) throws(() => dispatcher.record(event, time), ConflictError);
        seen[allowed ? 'allowed' : 'refused']++;
      }
    };
    const history = dispatchAtRandom(new TemporalNetwork(0, constraints), next, () => 0, wholeBetween(next), inspect);
    deepStrictEqual(broken(constraints, history), []);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(500);
});

test.each([
  ['whole numbers', 1, wholeBetween, 0],
  ['tenths', 0.1, anyBetween, 1e-9],
  ['long tails', 1000 / 7, anyBetween, 1e-7],
  ['tiny units', 1e-7, anyBetween, 1e-14],
])(
  'every dispatch of a controllable network meets it, under random and extreme durations: %s',
  (_, unit, pick, tolerance) => {
    const next = random(4);
    const between = pick(next);
    let controllable = 0;
    for (let run = 0; run < RUNS; run++) {
      const constraints = uncertainNetwork(next, 4 + (run % 7), { span: 14, width: 4, slack: 12 }).map((link) => ({
        ...link,
        min: link.min * unit,
        max: link.max * unit,
      }));
      const network = new TemporalNetwork(0, constraints);
      if (!dynamicControllability(network).controllable) {
        throws(() => new Dispatcher(network), ConflictError);
        continue;
      }
      controllable++;
      for (const durationOf of [({ min }) => min, ({ max }) => max, ({ min, max }) => between(min, max)]) {
        deepStrictEqual(broken(constraints, dispatchAtRandom(network, next, durationOf, between), tolerance), []);
      }
    }
    expect(controllable).toBeGreaterThan(150);
  },
);

test('in a long network, a duration may take its longest from a time that was rounded', () => {
  const chain = Array.from({ length: 1000 }, (_, i) => ({ from: i, to: i + 1, min: 1, max: 2, contingent: i === 1 }));
  const dispatcher = new Dispatcher(new TemporalNetwork(0, chain));
  dispatcher.record(1, 1.9517529778948);
  dispatcher.record(2, 3.9517529778948);
  expect(dispatcher.window(3).min).toBeCloseTo(4.9517529778948, 10);
});

test('a network is dispatched in seconds since 1970, with more digits than it holds', () => {
  const next = random(6);
  const between = anyBetween(next);
  let controllable = 0;
  for (let run = 0; run < RUNS; run++) {
    const constraints = uncertainNetwork(next, 8, { span: 14, width: 4, slack: 12 });
    const network = new TemporalNetwork('epoch', [{ from: 'epoch', to: 0, min: 1.7e9, max: 1.7e9 }, ...constraints]);
    if (!dynamicControllability(network).controllable) continue;
    controllable++;
    const history = dispatchAtRandom(network, next, ({ min, max }) => between(min, max), between);
    deepStrictEqual(broken(constraints, history, 1e-3), []);
  }
  expect(controllable).toBeGreaterThan(150);
});

test('under uncertainty, an event is ready exactly when executing it still wins the game', () => {
  const next = random(5);
  const between = wholeBetween(next);
  const seen = { allowed: 0, refused: 0 };
  for (let run = 0; run < RUNS; run++) {
    const constraints = uncertainNetwork(next, 5, { span: 5, slack: 5 });
    const { controllable, wins, ours } = game(5, constraints);
    if (!controllable) continue;
    const inspect = (dispatcher, now) => {
      const time = [0, 1, 2, 3, 4].map((event) => dispatcher.history().get(event) ?? null);
      for (const event of ours.filter((event) => time[event] === null)) {
        const allowed = wins(time.with(event, now), now);
        deepStrictEqual(
          dispatcher.ready(now).includes(event),
          allowed,
          JSON.stringify({ constraints, time, event, now }),
        );
        seen[allowed ? 'allowed' : 'refused']++;
      }
    };
    dispatchAtRandom(new TemporalNetwork(0, constraints), next, ({ min, max }) => between(min, max), between, inspect);
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
});

test('a record that breaks the network names the constraints and changes nothing', () => {
  const dispatcher = new Dispatcher(
    new TemporalNetwork('z', [
      { from: 'z', to: 'a', min: 2, max: 5, label: 'window' },
      { from: 'a', to: 'b', min: 1, label: 'order' },
      { from: 'a', to: 'c', min: 3, max: 4, contingent: true, label: 'drive' },
    ]),
  );
  const refused = (event, time, message, labels) =>
    throws(
      () => dispatcher.record(event, time),
      (error) => error.message.includes(message) && String(error.conflict?.labels) === String(labels),
    );
  refused('a', 1, 'its earliest time is 2', ['window']);
  refused('a', 6, '"a" was due at 5', ['window']);
  refused('b', 4, '"a" must come first', ['order']);
  refused('c', 4, '"a" must come first', ['drive']);
  refused('x', 4, 'unknown event "x"');
  refused('a', NaN, 'not a finite number');
  dispatcher.record('a', 3);
  refused('a', 3, 'already happened');
  refused('b', 2, 'it is 3');
  refused('c', 5, 'its duration began at 3', ['drive']);
  refused('c', 8, 'its duration began at 3', ['drive']);
  ok(!dispatcher.done);
  expect(dispatcher.window('c')).toEqual({ min: 6, max: 7 });
});

test('a network with an event before the origin cannot be dispatched', () => {
  expect(() => new Dispatcher(new TemporalNetwork('z', [{ from: 'z', to: 'a', max: -1 }]))).toThrow(
    'before the origin',
  );
});
