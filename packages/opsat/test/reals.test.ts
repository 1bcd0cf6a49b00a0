import highsLoader from 'highs';
import { expect, test } from 'vitest';
import { any, element, loadHighs, Model, max, sum } from '../src/index.js';
import { exactSimplex } from '../src/real/exact-simplex.js';
import { assignments, dice, EFFORT } from './oracle.js';
import { finish } from './random-model.js';

const highs = await highsLoader();

/** `{ status, objective }` by HiGHS, for rows `[weights, relation, bound]`. */
function reference(bounds, rows, cost) {
  const text = (weights) => weights.map((w, j) => `${w < 0 ? '-' : '+'} ${Math.abs(w)} x${j}`).join(' ');
  const sign = { le: '<=', ge: '>=', eq: '=' };
  const solve = (objective, presolve = 'off') =>
    highs.solve(
      `Minimize\n obj: ${text(objective)}\nSubject To\n${rows.map(([w, r, b], i) => ` c${i}: ${text(w)} ${sign[r]} ${b}`).join('\n')}
Bounds\n${bounds.map(([lo, hi], j) => ` ${lo} <= x${j} <= ${hi}`).join('\n')}\nEnd`,
      { output_flag: false, presolve },
    );
  // Its presolve does not tell unbounded from infeasible, so feasibility is asked first.
  if (solve(cost.map(() => 0)).Status !== 'Optimal') return { status: 'infeasible' };
  const result = solve(cost, 'on');
  if (result.Status === 'Optimal') return { status: 'optimal', objective: result.ObjectiveValue };
  return { status: 'unbounded' };
}

function randomProgram({ int, pick, list, chance }, width = int(1, 5), height = int(1, 6)) {
  const weights = () => list(width, () => (chance(0.25) ? 0 : int(-9, 9) / pick([1, 1, 1, 10])));
  const bounds = list(width, () => [pick([0, 0, -Infinity, -3]), pick([Infinity, Infinity, 8])]);
  return {
    bounds,
    rows: list(height, () => [weights(), pick(['le', 'le', 'ge', 'ge', 'eq']), int(-12, 12)]),
    cost: weights(),
  };
}

function modelOf({ bounds, rows, cost }) {
  const model = new Model();
  const xs = bounds.map(([lo, hi], j) => model.real(`x${j}`, lo, hi));
  for (const [i, [weights, relation, bound]] of rows.entries())
    model.require(sum(xs, weights)[relation](bound), `${i}`);
  model.minimize(sum(xs, cost));
  return model;
}

function expectSame(result, expected, seed) {
  expect(result.status, `seed ${seed}`).toBe(expected.status);
  if (result.status === 'optimal')
    expect(
      Math.abs(result.objective - expected.objective) / (1 + Math.abs(expected.objective)),
      `seed ${seed}`,
    ).toBeLessThan(1e-7);
}

test('2,000 small linear programs agree with HiGHS, and their conflicts are minimal', () => {
  const reached = { optimal: 0, unbounded: 0, infeasible: 0 };
  for (let seed = 1; seed <= 2000 * EFFORT; seed++) {
    const program = randomProgram(dice(seed));
    const { bounds, rows, cost } = program;
    const result = finish(modelOf(program).steps());
    expectSame(result, reference(bounds, rows, cost), seed);
    reached[result.status]++;
    if (result.status !== 'infeasible' || seed % 10 !== 0) continue;
    const infeasible = (names) =>
      names.length > 0 &&
      reference(
        bounds,
        names.map((name) => rows[name]),
        cost,
      ).status === 'infeasible';
    expect(infeasible(result.conflict)).toBe(true);
    for (const name of result.conflict)
      expect(infeasible(result.conflict.filter((other) => other !== name))).toBe(false);
  }
  expect(Math.min(...Object.values(reached))).toBeGreaterThan(300);
});

test('the exact simplex agrees with HiGHS', () => {
  let optimal = 0;
  for (let seed = 1; seed <= 200 * EFFORT; seed++) {
    const { rows, cost } = randomProgram(dice(seed));
    const free = seed % 2 === 0;
    const expected = reference(
      cost.map(() => [free ? -Infinity : 0, Infinity]),
      rows,
      cost,
    );
    const posted = rows.map(([weights, relation, bound]) => {
      const sign = relation === 'ge' ? -1 : 1;
      return {
        columns: [...weights.keys()],
        weights: weights.map((w) => sign * w),
        bound: sign * bound,
        equal: relation === 'eq',
      };
    });
    const point = finish(exactSimplex({ cost, rows: posted, free }));
    expect(point !== undefined, `seed ${seed}`).toBe(expected.status === 'optimal');
    if (!point) continue;
    optimal++;
    expect(point.reduce((total, value, j) => total + value * cost[j], 0)).toBeCloseTo(expected.objective, 6);
  }
  expect(optimal).toBeGreaterThan(25);
});

test('strict rows agree with the widest margin that HiGHS finds', () => {
  let tight = 0;
  for (let seed = 1; seed <= 300 * EFFORT; seed++) {
    const { int, list, chance } = dice(seed);
    const rows = list(int(3, 6), () => ({
      weights: list(3, () => int(-1, 1)),
      bound: int(-1, 1),
      strict: chance(0.5),
    }));
    const model = new Model();
    const xs = list(3, (j) => model.real(`x${j}`));
    for (const { weights, bound, strict } of rows)
      model.require(
        sum(xs, weights)
          .times(0.1)
          [strict ? 'lt' : 'le'](bound / 10),
      );
    const widened = rows.map(({ weights, bound, strict }) => [[...weights, Number(strict)], 'le', bound]);
    const margin = reference([...xs.map(() => [-Infinity, Infinity]), [0, 1]], widened, [0, 0, 0, -1]);
    expect(finish(model.steps()).status, `seed ${seed}`).toBe(margin.objective < -1e-6 ? 'feasible' : 'infeasible');
    if (Math.abs(margin.objective) < 1e-6) tight++;
  }
  expect(tight).toBeGreaterThan(15);
});

test('conditions, integers and products with reals agree with one linear program for each assignment', () => {
  const reached = { optimal: 0, infeasible: 0, unbounded: 0 };
  for (let seed = 1; seed <= 80 * EFFORT; seed++) {
    const random = dice(seed);
    const { bounds, rows, cost } = randomProgram(random, 2, 5);
    const extras = [...rows, cost].map(() => ({
      linear: random.int(-2, 2),
      product: random.int(-1, 1),
      when: random.int(0, 2),
    }));
    const model = new Model();
    const xs = bounds.map(([lo, hi], j) => model.real(`x${j}`, lo, hi));
    const [n, b] = [model.int('n', -1, 2), model.bool('b')];
    const total = (weights, { linear, product }) => sum([...xs, n, n.times(xs[0])], [...weights, linear, product]);
    for (const [i, [weights, relation, bound]] of rows.entries()) {
      model.require(any([total(weights, extras[i])[relation](bound), [b, b.not(), false][extras[i].when]]));
    }
    model.minimize(total(cost, extras[5]));
    const answers = [
      ...assignments([
        [-1, 2],
        [0, 1],
      ]),
    ].map(([count, flag]) => {
      const fixed = (weights, { product }) => [weights[0] + product * count, weights[1]];
      const active = rows
        .map(([w, r, bound], i) => [fixed(w, extras[i]), r, bound - extras[i].linear * count])
        .filter((_, i) => ![flag, !flag, 0][extras[i].when]);
      const { status, objective } = reference(bounds, active, fixed(cost, extras[5]));
      return status === 'optimal'
        ? objective + extras[5].linear * count
        : status === 'unbounded'
          ? -Infinity
          : Infinity;
    });
    const objective = Math.min(...answers);
    const status = Number.isFinite(objective) ? 'optimal' : objective > 0 ? 'infeasible' : 'unbounded';
    expectSame(finish(model.steps()), { status, objective }, seed);
    reached[status]++;
  }
  expect(Math.min(...Object.values(reached))).toBeGreaterThan(2);
});

test('max, abs, element and ≠ work on reals, where noise in multipliers must not pass for a proof', async () => {
  const model = new Model();
  const [x, y, i] = [model.real('x', -4, 4), model.real('y', -4, 4), model.int('i', 0, 5)];
  model.require(max([x, y]).eq(-1.5));
  model.require(x.ne(y));
  model.require(element([x, y], i).abs().le(2.25));
  model.maximize(x.minus(y).abs().plus(i));
  expect(await model.solve()).toMatchObject({ status: 'optimal', objective: 3.5 });
});

test.each([
  ['a narrow open interval', (x) => [x.gt(0), x.lt(1e-12)], 'feasible'],
  ['a narrow open triangle', (x, y) => [x.gt(0), y.gt(0), x.plus(y).lt(1e-13)], 'feasible'],
  ['a narrow gap', (x, y) => [x.plus(y).ge(1e-11), x.plus(y).le(0)], 'infeasible'],
  ['one unit of room among large numbers', (x, y) => [x.ge(1e12), y.gt(x), y.le(1e12 + 1)], 'feasible'],
  ['one unit too few among large numbers', (x, y) => [x.ge(1e12), y.ge(x.plus(2)), y.le(1e12 + 1)], 'infeasible'],
  ['decimals that doubles round', (x, y) => [x.ge(0.1), y.ge(0.2), x.plus(y).le(0.3)], 'feasible'],
  ['the same, strictly', (x, y) => [x.ge(0.1), y.ge(0.7), x.plus(y).lt(0.8)], 'infeasible'],
  ['nearly parallel rows', (x, y) => [x.minus(y).ge(1), x.minus(y.times(1 + 1e-10)).le(0)], 'feasible'],
  ['rows parallel to the last digits', (x, y) => [x.minus(y).ge(1), x.minus(y.times(1 + 1e-13)).le(0)], 'feasible'],
  ['a tiny weight', (x, y) => [x.times(1e-12).plus(y).ge(1), y.le(0)], 'feasible'],
])('%s gets the right verdict', (_, rows, status) => {
  const model = new Model();
  for (const row of rows(model.real('x'), model.real('y'))) model.require(row);
  expect(finish(model.steps()).status).toBe(status);
});

test('an infimum that a strict row keeps out of reach is approached', async () => {
  const model = new Model();
  const [x, y] = [model.real('x', 0), model.real('y', 0)];
  model.require(x.plus(y).gt(2));
  model.minimize(x.times(3).plus(y));
  const { status, objective } = await model.solve();
  expect(status).toBe('optimal');
  expect(objective).toBeGreaterThan(2);
  expect(objective).toBeLessThan(2 + 1e-7);
});

test('a strict row holds among terms so large that a margin of 1 is rounding', async () => {
  const model = new Model();
  const [y, z] = [model.real('y', 3e8), model.real('z')];
  const gap = sum([y, z], [1234567, -1.234567]);
  model.require(gap.ne(-1));
  const { status, solution } = await model.solve();
  expect(status).toBe('feasible');
  expect(solution.value(gap)).not.toBe(-1);
});

test.each([
  ['a choice', (model) => model.choice('c', [20_000, 90_000, 50_000]).map((price) => price)],
  ['a listed integer', (model) => model.int('n', [20_000, 90_000, 50_000])],
])('%s of a few large values multiplies a real', async (_, priceIn) => {
  const model = new Model();
  const [price, amount] = [priceIn(model), model.real('amount', 1.5, 2)];
  model.require(price.plus(1).times(amount).le(100_000));
  model.maximize(price);
  expect(await model.solve()).toMatchObject({ status: 'optimal', objective: 50_000 });
});

test.each(['int', 'real'])('large constants that cancel leave an equality as it is: %s', async (kind) => {
  for (const [relation, status] of Object.entries({
    eq: 'feasible',
    le: 'feasible',
    ge: 'feasible',
    ne: 'infeasible',
  })) {
    const model = new Model();
    model.require(
      model[kind]('x', 3, 3)
        .plus(20_000)
        .times(1 / 7)
        [relation](20_003 / 7),
    );
    expect((await model.solve()).status, relation).toBe(status);
  }
});

test('tiny weights on integers are still optimised', async () => {
  const model = new Model();
  const n = model.int('n', 0, 3);
  model.minimize(n.times(-1e-10));
  const { status, solution } = await model.solve();
  expect([status, solution.value(n)]).toEqual(['optimal', 3]);
});

test('a program on which javascript-lp-solver cycles is still solved', () => {
  const program = randomProgram(dice(2), 40, 25);
  const descents = [...program.rows.map(([weights, relation]) => [weights, relation, 0]), [program.cost, 'le', -1]];
  const bounds = program.bounds.map((pair) => pair.map((bound) => (Number.isFinite(bound) ? 0 : bound)));
  const cost = program.cost.map(() => 0);
  expectSame(finish(modelOf({ bounds, rows: descents, cost }).steps()), reference(bounds, descents, cost), 2);
});

test('large programs go through HiGHS, to the same answers', async () => {
  await loadHighs();
  const reached = new Set();
  for (let seed = 1; seed <= 8 * EFFORT; seed++) {
    const program = randomProgram(dice(seed), 40, 15 + 5 * (seed % 8));
    const model = modelOf(program);
    for (const requirement of model.problem.requirements) requirement.name = undefined;
    const result = await model.solve();
    expectSame(result, reference(program.bounds, program.rows, program.cost), seed);
    reached.add(result.status);
  }
  expect(reached.size).toBe(3);
});

test('mixed models have the optimum of their twin over integers, where vertices are whole', () => {
  let optimal = 0;
  for (let seed = 1; seed <= 70 * EFFORT; seed++) {
    const [real, whole] = ['real', 'int'].map((kind) => {
      const { int, pick, list } = dice(seed);
      const model = new Model();
      const xs = list(4, (j) => model[kind](`x${j}`, -5, 5));
      const item = () => pick(xs).plus(int(-3, 3));
      const term = () =>
        pick([item, () => max([item(), item()]), () => element([item(), item()], model.int('i', 0, 1))])();
      const row = () => term()[pick(['le', 'eq'])](term());
      for (let i = 0; i < 4; i++) model.require(any(list(int(1, 2), row)));
      model.maximize(term().minus(term()).abs().plus(term()).times(0.7));
      return finish(model.steps({ seed }));
    });
    expectSame(real, whole, seed);
    if (whole.status === 'optimal') optimal++;
  }
  expect(optimal).toBeGreaterThan(20);
});
