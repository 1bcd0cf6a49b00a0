import { deepStrictEqual, ok } from 'node:assert';
import { expect, test } from 'vitest';
import { dynamicControllability, strongControllability, TemporalNetwork } from '../src/index.js';
import { boundsOf, random } from './oracle.js';
import { game, survives, uncertainNetwork } from './uncertain.js';

/** A conflict as a network of its own: its contingent links whole, and of the rest only the bounds it names. */
function alone({ reasons }) {
  const contingent = new Set(reasons.map(({ constraint }) => constraint).filter(({ contingent }) => contingent));
  const required = boundsOf(reasons.filter(({ constraint }) => !constraint.contingent));
  return new TemporalNetwork(-1, [...contingent, ...required]);
}

test('dynamic controllability agrees with playing the game, in whole numbers and in tenths', () => {
  const next = random(1);
  const seen = { controllable: 0, onlyDynamically: 0, onlyConsistent: 0 };
  for (let run = 0; run < 1200; run++) {
    const n = 3 + (run % 3);
    const constraints = uncertainNetwork(next, n, { span: 5, slack: 4 });
    const network = new TemporalNetwork(0, constraints);
    const { controllable, conflict } = dynamicControllability(network);
    deepStrictEqual(controllable, game(n, constraints).controllable, JSON.stringify(constraints));
    const tenths = constraints.map((link) => ({ ...link, min: link.min / 10, max: link.max / 10 }));
    deepStrictEqual(dynamicControllability(new TemporalNetwork(0, tenths)).controllable, controllable);
    if (controllable) {
      seen[strongControllability(network).controllable ? 'controllable' : 'onlyDynamically']++;
    } else {
      ok(conflict.excess > 0 && !dynamicControllability(alone(conflict)).controllable);
      if (network.isConsistent()) seen.onlyConsistent++;
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(25);
});

test('strong controllability agrees with trying every schedule against every extreme', () => {
  const next = random(2);
  const seen = { yes: 0, no: 0 };
  for (let run = 0; run < 400; run++) {
    const constraints = uncertainNetwork(next, 4, { span: 4, slack: 4 });
    const ours = [1, 2, 3].filter((event) => !constraints.some(({ to, contingent }) => contingent && to === event));
    const schedules = ours.reduce(
      (all, event) => all.flatMap((rest) => [...Array(9).keys()].map((time) => [...rest, [event, time]])),
      [[[0, 0]]],
    );
    const { controllable, schedule, conflict } = strongControllability(new TemporalNetwork(0, constraints));
    deepStrictEqual(
      controllable,
      schedules.some((candidate) => survives(constraints, candidate)),
    );
    ok(controllable ? survives(constraints, schedule) : !strongControllability(alone(conflict)).controllable);
    seen[controllable ? 'yes' : 'no']++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});

test('a conflict names the duration and the requirement that would take foresight', () => {
  const network = new TemporalNetwork('start', [
    { from: 'start', to: 'arrival', min: 10, max: 20, contingent: true, label: 'drive' },
    { from: 'call', to: 'arrival', min: 2, max: 5, label: 'warning' },
    { from: 'start', to: 'lunch', min: 1, label: 'unrelated' },
  ]);
  const { conflict } = dynamicControllability(network);
  expect(conflict.labels.toSorted()).toEqual(['drive', 'warning']);
  expect(conflict.excess).toBe(7);
});

test('a long chain does not overflow the stack', () => {
  const chain = Array.from({ length: 20_000 }, (_, i) => ({
    from: i,
    to: i + 1,
    min: 1,
    max: 2,
    contingent: i % 2 === 0,
  }));
  expect(dynamicControllability(new TemporalNetwork(0, chain)).controllable).toBe(true);
});

test('bounds with long tails are rounded in favour of the network', () => {
  const [a, b] = [1000 / 3, 1000 / 7];
  const network = new TemporalNetwork(0, [
    { from: 0, to: 1, min: a, max: a, contingent: true },
    { from: 1, to: 2, min: b, max: a, contingent: true },
    { from: 0, to: 2, min: a + b, max: a + a },
  ]);
  expect(dynamicControllability(network).controllable).toBe(true);
  expect(strongControllability(network).controllable).toBe(true);
});

test.each([
  ['"c" ends two contingent durations', ['ac', 'bc']],
  ['the origin "z" cannot end a contingent duration', ['az']],
  ['contingent durations form a cycle', ['ab', 'bc', 'ca']],
])('refused: %s', (message, pairs) => {
  const links = pairs.map(([from, to]) => ({ from, to, min: 0, max: 1, contingent: true }));
  expect(() => dynamicControllability(new TemporalNetwork('z', links))).toThrow(message);
});
