import { expect, test } from 'vitest';
import { decision, Solver } from '../src/index.js';
import { dice, EFFORT } from './oracle.js';
import { finish, listed, randomModel } from './random-model.js';

test.each(randomModel(dice(0)).kinds)('%s, plain and under a condition, has the solutions of brute force', (kind) => {
  let telling = 0;
  for (let seed = 1; seed <= 30 * EFFORT; seed++) {
    const { model, space, constraint, read } = randomModel(dice(seed));
    const [object, holds] = constraint(kind, seed % 3);
    model.require(object);
    const expected = space.filter(holds);
    const listing = model.solutions({ seed });
    expect(listed(listing).map(read).map(String).sort(), `seed ${seed}`).toEqual(expected.map(String).sort());
    expect(listing.complete).toBe(true);
    if (expected.length > 0 && expected.length < space.length) telling++;
  }
  expect(telling).toBeGreaterThan(4);
});

function namedModel(seed, count) {
  const random = dice(seed);
  const made = randomModel(random);
  const rules = random.list(count, (i) => {
    const [object, holds] = made.constraint(random.pick(made.kinds), random.int(0, 2));
    made.model.require(object, i === 0 ? undefined : `rule ${i}`);
    return holds;
  });
  const names = rules.slice(1).map((_, i) => `rule ${i + 1}`);
  const under = (some) =>
    made.space.filter((s) => rules.every((holds, i) => (i > 0 && !some.includes(`rule ${i}`)) || holds(s)));
  return { ...made, random, names, under };
}

test('optima and minimal conflicts agree with brute force, once and over many queries', () => {
  const reached = { optimal: 0, conflicts: 0 };
  for (let seed = 1; seed <= 250 * EFFORT; seed++) {
    const { model, number, random, names, under, read } = namedModel(seed, 5);
    const [objective, valueIn] = number(2);
    const [sign, scale] = [random.pick([1, -1]), random.pick([1, 1, 0.5, Math.PI])];
    model[sign > 0 ? 'minimize' : 'maximize'](objective.times(scale));
    const solutions = (some) => under(some).filter((s) => !Number.isNaN(valueIn(s)));
    const solver = new Solver(model, { seed });
    for (const only of [undefined, ...random.list(3, () => names.filter(() => random.chance(0.7)))]) {
      const reports = [];
      const options = { onSolution: (found) => reports.push(found) };
      const result = finish(only ? solver.steps({ only, ...options }) : model.steps({ seed, ...options }));
      const expected = solutions(only ?? names);
      expect(result.status, `seed ${seed}`).toBe(expected.length > 0 ? 'optimal' : 'infeasible');
      if (result.status === 'optimal') {
        reached.optimal++;
        const best = Math.min(...expected.map((s) => sign * scale * valueIn(s)));
        expect(sign * result.objective, `seed ${seed}`).toBeCloseTo(best, 9);
        expect(expected.map(String)).toContain(String(read(result.solution)));
        expect(
          reports.every(
            (r, i) =>
              sign * r.bound <= best + 1e-9 && (i === 0 || sign * r.objective < sign * reports[i - 1].objective),
          ),
        ).toBe(true);
      } else {
        const { conflict, minimal } = result;
        if (conflict.length > 1) reached.conflicts++;
        expect([minimal, solutions(conflict)], `seed ${seed}`).toEqual([true, []]);
        for (const name of conflict)
          expect(solutions(conflict.filter((other) => other !== name)).length).toBeGreaterThan(0);
      }
    }
  }
  expect(reached.optimal).toBeGreaterThan(200);
  expect(reached.conflicts).toBeGreaterThan(30);
});

test('conflict-directed A* lists each consistent assignment of the decisions once, cheapest first', () => {
  let long = 0;
  for (let seed = 1; seed <= 120 * EFFORT; seed++) {
    const { model, variables, random, names, under, read } = namedModel(seed, 2);
    const places = [0, 1, 3, 4];
    const prices = places.map(() => random.list(7, () => random.int(-8, 8) / 4));
    const price = (k, value) => prices[k][Number(value) + 3];
    const key = (s) => `${places.map((i) => s[i])}`;
    const costs = new Map(under(names).map((s) => [key(s), places.reduce((total, i, k) => total + price(k, s[i]), 0)]));
    const ranked = listed(model.bestFirst(places.map((i, k) => decision(variables[i], (value) => price(k, value)))));
    expect(
      ranked.map(({ cost }) => cost),
      `seed ${seed}`,
    ).toEqual([...costs.values()].sort((a, b) => a - b));
    expect(new Map(ranked.map(({ solution, cost }) => [key(read(solution)), cost]))).toEqual(costs);
    if (ranked.length > 10) long++;
  }
  expect(long).toBeGreaterThan(30);
});
