import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConflictError, TemporalNetwork } from '../src/index.js';
import { allPairs, consistentNetworks, random } from './oracle.js';

const N = 6;

function networkOf(constraints) {
  const network = new TemporalNetwork(0);
  for (let event = 0; event < N; event++) network.addEvent(event);
  for (const constraint of constraints) network.add(constraint);
  return network;
}

/** Dispatchable: each distance is met by a path of negative edges followed by others (Morris, 2016). */
function isDispatchable(edges, d) {
  const only = (keep) =>
    allPairs(
      N,
      edges.filter(({ max }) => keep(max)),
    );
  const down = only((weight) => weight < 0);
  const up = only((weight) => weight >= 0);
  return d.every((row, i) => row.every((distance, j) => distance === Math.min(...down[i].map((x, k) => x + up[k][j]))));
}

test('the minimal network and the rigid components are those of Floyd-Warshall', () => {
  let rigid = 0;
  const property = fc.property(consistentNetworks(N), (constraints) => {
    const d = allPairs(N, constraints);
    const network = networkOf(constraints);
    const pairs = d.flatMap((row, from) => row.map((max, to) => ({ from, to, min: 0 - d[to][from], max })));
    const bounded = pairs.filter(({ from, to, min, max }) => from < to && (min > -Infinity || max < Infinity));
    deepStrictEqual(network.minimalNetwork(), bounded);
    const components = network.rigidComponents();
    for (const { from, to, min, max } of bounded) {
      deepStrictEqual(
        components.some((members) => members.includes(from) && members.includes(to)),
        min === max,
      );
    }
    rigid += components.length;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(rigid).toBeGreaterThan(50);
});

test('the dispatchable form is equivalent and dispatchable, and needs each of its bounds', () => {
  let bounds = 0;
  const property = fc.property(consistentNetworks(N), (constraints) => {
    const d = allPairs(N, constraints);
    const edges = networkOf(constraints)
      .dispatchableForm()
      .flatMap(({ from, to, min, max }) => [
        { from, to, max },
        { from: to, to: from, max: 0 - min },
      ])
      .filter(({ max }) => max < Infinity);
    ok(isDispatchable(edges, d));
    for (const at of edges.keys()) ok(!isDispatchable(edges.toSpliced(at, 1), d));
    bounds += edges.length;
  });
  fc.assert(property, { seed: 2, numRuns: 600 });
  expect(bounds).toBeGreaterThan(1000);
});

test('fractions close no false cycle, and hide no true one', () => {
  const network = new TemporalNetwork('a', [
    { from: 'a', to: 'b', min: 0.1, max: 0.1 },
    { from: 'b', to: 'c', min: 0.7, max: 0.7 },
  ]);
  const total = network.add({ from: 'a', to: 'c', min: 0.8, max: 0.8 });
  expect(network.earliest('c')).toBe(0.8);
  network.update(total, { min: 0.800000001, max: null });
  expect(network.conflict().excess).toBe(1e-9);
  expect(() => network.latest('c')).toThrow(ConflictError);
});

test('bad input is refused and leaves the network as it was', () => {
  const network = new TemporalNetwork('z');
  expect(() => network.add({ from: 'z', to: 'a', min: NaN })).toThrow('min is NaN');
  expect(() => network.add({ from: 'z', to: 'a', max: '5' })).toThrow('max is "5"');
  expect(() => network.add({ from: 'z', to: 'a', min: -1, max: 1, contingent: true })).toThrow('0 <= min');
  expect(() => network.earliest('a')).toThrow('unknown event "a"');
  const constraint = network.add({ from: 'z', to: 'b', min: 1 });
  network.remove(constraint);
  expect(() => network.remove(constraint)).toThrow('not in this network');
  expect(network.events()).toEqual(['z', 'b']);
});

test('a span too wide to be exact is refused', () => {
  const network = new TemporalNetwork(
    0,
    [0, 1].map((from) => ({ from, to: from + 1, min: 2 ** 52 })),
  );
  expect(() => network.isConsistent()).toThrow('use a larger unit');
});

test('times with long tails close no false cycle when they outgrow the grid', () => {
  const next = random(1);
  for (let run = 0; run < 500; run++) {
    const gaps = Array.from({ length: 4 }, () => next() * 10 ** Math.floor(6 * next()));
    const network = new TemporalNetwork(0);
    for (const [from, gap] of gaps.entries()) {
      network.add({ from, to: from + 1, min: gap, max: gap });
      ok(network.isConsistent(), String(gaps));
    }
    const sum = gaps.reduce((a, b) => a + b);
    const total = network.add({ from: 0, to: 4, min: sum, max: sum });
    ok(network.isConsistent(), String(gaps));
    network.update(total, { min: sum * (1 + 1e-9), max: null });
    ok(!network.isConsistent(), String(gaps));
  }
});
