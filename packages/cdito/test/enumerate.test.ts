import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cdito, ito, OrderSearch } from '../src/index.js';
import { Satisfiability } from '../src/satisfiability.js';
import { Walk } from '../src/walk.js';

const range = (n) => Array.from({ length: n }, (_, i) => i + 1);
const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
const holds =
  (order) =>
  ([a, b]) =>
    order.indexOf(a) < order.indexOf(b);
const satisfies = (order, clauses) => clauses.every((clause) => clause.some(holds(order)));
const texts = (orders) => orders.map((order) => order.join(''));
const negate = (clause) => clause.flatMap(([a, b]) => [b, a]);

function replay(order, moves) {
  const result = [...order];
  for (const { event, from, to } of moves) {
    expect(result[from]).toBe(event);
    result.splice(to, 0, ...result.splice(from, 1));
  }
  return result;
}

const problems = fc.integer({ min: 3, max: 6 }).chain((n) => {
  const pair = fc.shuffledSubarray(range(n), { minLength: 2, maxLength: 2 });
  const lists = (maxLength) => fc.array(fc.array(pair, { minLength: 1, maxLength: 3 }), { maxLength, size: 'max' });
  return fc.record({ events: fc.constant(range(n)), clauses: lists(12), hidden: lists(4) });
});

test.each([0, 1, 2, 3, 4, 5, 6])('ITO lists each permutation of %i events exactly once', (n) => {
  const orders = [...ito({ events: range(n) })].map((order) => order.events);
  expect(texts(orders).sort()).toEqual(texts(permutations(range(n))).sort());
});

test('CDITO and ITO list exactly the permutations that a filter keeps, with moves that lead to each', () => {
  const seen = { none: 0, some: 0, saved: 0 };
  fc.assert(
    fc.property(problems, ({ events, clauses, hidden }) => {
      const [fast, slow] = [cdito, ito].map((method) => {
        let checks = 0;
        let checked = events;
        let listed = events;
        const check = (order) => {
          checks++;
          checked = replay(checked, order.moves);
          expect(checked.join()).toBe(order.events.join());
          const shown = hidden.filter((conflict) => conflict.every(holds(order.events)));
          return shown.length > 0 ? shown : order.events[0] !== 2;
        };
        const orders = [...method({ events, clauses, check })].map((order) => {
          listed = replay(listed, order.moves);
          return listed;
        });
        return { orders: texts(orders), checks };
      });
      const kept = permutations(events).filter(
        (order) => satisfies(order, clauses) && order[0] !== 2 && !hidden.some((c) => c.every(holds(order))),
      );
      expect(fast.orders).toEqual(slow.orders);
      expect(fast.orders.sort()).toEqual(texts(kept).sort());
      seen[kept.length > 0 ? 'some' : 'none']++;
      if (fast.checks < slow.checks) seen.saved++;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test('explaining every dead end loses no order', () => {
  let shorter = 0;
  fc.assert(
    fc.property(problems, ({ events, clauses }) => {
      const [eager, never] = [0, Infinity].map((explainDeadEnds) => {
        const walk = new Walk(events.length, 'cdito', { explainDeadEnds, askMiniSat: Infinity });
        for (const clause of clauses) walk.relation.add(negate(clause));
        const orders = [];
        while (!walk.exhausted) if (walk.step()) orders.push(walk.tree.order.slice(1).join(''));
        return { orders, visited: walk.orders };
      });
      expect(eager.orders).toEqual(never.orders);
      if (eager.visited < never.visited) shorter++;
    }),
    { seed: 2, numRuns: 1500 },
  );
  expect(shorter).toBeGreaterThan(200);
});

test('MiniSat finds Φ consistent exactly while some permutation satisfies it', () => {
  const seen = { consistent: 0, inconsistent: 0, open: 0 };
  fc.assert(
    fc.property(problems, ({ events, clauses }) => {
      const conflicts = [];
      const satisfiability = new Satisfiability(events.length, conflicts);
      let left = permutations(events);
      for (const clause of clauses) {
        conflicts.push(negate(clause));
        left = left.filter((order) => satisfies(order, [clause]));
        let verdict = satisfiability.check();
        for (; verdict === 'open'; verdict = satisfiability.check()) seen.open++;
        expect(verdict).toBe(left.length > 0 ? 'consistent' : 'inconsistent');
        seen[verdict]++;
      }
    }),
    { seed: 3, numRuns: 60 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

describe('among 100 events', () => {
  const contradiction = ([a, b, c, d]) => [
    [
      [a, b],
      [c, d],
    ],
    [
      [a, b],
      [d, c],
    ],
    [
      [b, a],
      [c, d],
    ],
    [
      [b, a],
      [d, c],
    ],
  ];

  test.each([[[1, 2, 3, 4]], [[97, 98, 99, 100]], [[1, 100, 30, 60]]])('four clauses over %j are refuted', (four) => {
    const { done, value } = cdito({ events: range(100), clauses: contradiction(four) }).next();
    expect(done).toBe(true);
    expect(value.orders).toBeLessThan(500);
  });

  test('the check of Φ refutes them on its own', () => {
    const walk = new Walk(100, 'cdito', { explainDeadEnds: Infinity, askMiniSat: 10 });
    for (const clause of contradiction([1, 2, 3, 4])) walk.relation.add(negate(clause));
    while (!walk.exhausted) expect(walk.step()).toBe(false);
    expect(walk.satisfiability.calls).toBe(1);
    expect(walk.orders).toBeLessThan(12);
  });

  test('two precedences that imply a third do not send the walk through the events between', () => {
    const search = new OrderSearch({ events: range(100), clauses: [[[50, 1]], [[1, 49]]] });
    expect(search.next(1000).events.filter((event) => [1, 49, 50].includes(event))).toEqual([50, 1, 49]);
  });
});

test('a search can be paused, and takes any values as events', () => {
  const [a, b, c] = [{}, {}, {}];
  const search = new OrderSearch({
    events: [a, b, c],
    clauses: [
      [[c, b]],
      [
        [b, a],
        [a, a],
      ],
    ],
  });
  expect(search.next(1)).toBeUndefined();
  expect(search.exhausted).toBe(false);
  expect(search.next().events.map((event) => [a, b, c].indexOf(event))).toEqual([2, 1, 0]);
  expect(search.next()).toBeUndefined();
  expect(search.exhausted).toBe(true);
});

test('bad input is refused with its cause', () => {
  expect(() => [...cdito({ events: ['a', 'a'] })]).toThrow('"a" is listed twice');
  expect(() => [...cdito({ events: ['a'], clauses: [[['a', 'b']]] })]).toThrow('unknown event "b"');
  expect(() => [...cdito({ events: ['a', 'b'], clauses: [['a', 'b']] })]).toThrow('a list of pairs');
  expect(() => [...cdito({ events: ['a'], check: async () => true })]).toThrow('use OrderSearch');
});
