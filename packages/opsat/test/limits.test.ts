import { expect, test } from 'vitest';
import { all, allDifferent, circuit, element, Model, noOverlap, Solver, sum, table } from '../src/index.js';
import { finish } from './random-model.js';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Too hard to finish: pigeons kept apart pair by pair. */
function pigeons(count, holes) {
  const model = new Model();
  const xs = list(count, (i) => model.int(`x${i}`, 1, holes));
  for (const [i, x] of xs.entries()) model.require(all(xs.slice(0, i).map((y) => x.ne(y))), `pigeon ${i}`);
  return { model, xs };
}

test('a limit or a signal stops a search, which then claims nothing', async () => {
  const { model } = pigeons(20, 19);
  for (const options of [{ timeLimit: 0.02 }, { workLimit: 10_000 }, { signal: AbortSignal.timeout(20) }]) {
    expect((await model.solve(options)).status).toBe('unknown');
  }
  const listing = model.solutions({ workLimit: 10_000 });
  for await (const _ of listing) expect.unreachable();
  expect(listing.complete).toBe(false);
});

test('a stopped optimisation gives its best solution and a bound, the same for the same seed', async () => {
  const { model, xs } = pigeons(16, 40);
  model.minimize(sum(xs));
  const [first, again] = [
    await model.solve({ workLimit: 50_000, seed: 3 }),
    await model.solve({ workLimit: 50_000, seed: 3 }),
  ];
  expect(first.status).toBe('feasible');
  expect(first.bound).toBeLessThan(136);
  expect(first.objective).toBe(first.solution.value(sum(xs)));
  expect([again.objective, again.statistics]).toEqual([first.objective, first.statistics]);
});

test('a conflict that a limit kept from shrinking says so', () => {
  const { model, xs } = pigeons(20, 19);
  model.require(allDifferent(xs), 'all');
  const whole = [...model.steps()].reduce((a, b) => a + b);
  const result = finish(model.steps({ workLimit: 0.9 * whole }));
  expect(result).toMatchObject({ status: 'infeasible', minimal: false, conflict: expect.arrayContaining(['all']) });
});

test('endless propagation pauses, and its trail stays short', () => {
  const model = new Model();
  const [x, y, one] = [model.int('x', 0, 1e12), model.int('y', 0, 1e12), model.int('one', 1, 2)];
  model.require(model.bool('excused').or(x.times(one).lt(y).and(y.le(x))));
  const steps = [...model.steps({ workLimit: 60_000 })];
  expect(Math.max(...steps)).toBeLessThan(10_000);
  expect(steps.length).toBeGreaterThan(20);
});

test('propagation that is long but ends gives the right answer, though its trail is condensed', () => {
  const model = new Model();
  const [x, y, one] = [model.int('x', 0, 6e4), model.int('y', 0, 6e4), model.int('one', 1, 2)];
  const excused = model.bool('excused');
  model.require(excused.or(x.times(one).lt(y).and(y.le(x))));
  model.minimize(excused);
  expect(finish(model.steps())).toMatchObject({ status: 'optimal', objective: 1 });
});

test('a cycle through variable durations is refuted without creeping across its domain', () => {
  const model = new Model();
  const starts = list(3, (i) => model.int(`start${i}`, 0, 1e12));
  for (const [i, start] of starts.entries()) {
    model.require(start.plus(model.int(`length${i}`, 1, 1000)).le(starts[(i + 1) % 3]), `step ${i}`);
  }
  expect(finish(model.steps({ workLimit: 1e5 }))).toMatchObject({
    conflict: ['step 0', 'step 1', 'step 2'],
    minimal: true,
  });
});

test('an objective over a wide range takes few steps', () => {
  const model = new Model();
  const [x, y] = [model.int('x', 0, 1e12), model.int('y', 0, 1e12)];
  model.require(x.times(3).plus(y.times(3)).le(2e12));
  model.require(y.ge(5));
  model.maximize(x);
  expect(finish(model.steps({ workLimit: 1e5 }))).toMatchObject({ status: 'optimal', objective: 666_666_666_661 });
});

test('global constraints prove and place what pairs cannot', () => {
  for (const spacing of [1, 1000]) {
    const model = new Model();
    model.require(
      allDifferent(
        list(12, (i) =>
          model.int(
            `x${i}`,
            list(11, (v) => spacing * v * v),
          ),
        ),
      ),
    );
    expect(finish(model.steps({ workLimit: 1e4 })).status).toBe('infeasible');
  }
  const model = new Model();
  const rows = list(100, (i) => model.int(`row${i}`, 0, 99));
  for (const slope of [0, 1, -1]) model.require(allDifferent(rows.map((row, i) => row.plus(slope * i))));
  for (const search of [[], [{ variables: rows, pick: 'narrowest' }]]) {
    const { solution } = finish(model.steps({ workLimit: 1e7, search }));
    for (const slope of [0, 1, -1])
      expect(new Set(rows.map((row, i) => solution.value(row) + slope * i)).size).toBe(100);
  }
});

test('long chains of operations neither overflow the stack nor blow up when shared', () => {
  const model = new Model();
  const bools = list(20_000, (i) => model.bool(`b${i}`));
  const x = model.int('x', 0, 5);
  model.require(
    bools
      .reduce((total, b) => total.plus(b))
      .le(0)
      .or(x.lt(0))
      .not()
      .not()
      .implies(true),
  );
  model.require(bools.reduce((some, b) => some.or(b)));
  model.require(
    list(40, (i) => i)
      .reduce((total) => total.plus(total), x)
      .eq(3 * 2 ** 40),
  );
  expect(finish(model.steps()).solution.value(x)).toBe(3);
});

test('a solver takes in what its model gains, and does one run at a time', () => {
  const model = new Model();
  const solver = new Solver(model);
  const x = model.int('x', 0, 9);
  model.require(x.ge(5), 'high');
  expect(finish(solver.steps()).status).toBe('feasible');
  const y = model.real('y', 0, 1);
  model.require(y.times(4).ge(x), 'low');
  const paused = solver.steps();
  paused.next();
  expect(finish(solver.steps()).conflict).toEqual(['high', 'low']);
  expect(() => paused.next()).toThrow('one run at a time');
  expect(() => finish(solver.steps({ only: ['middle'] }))).toThrow('No constraint is named middle');
});

test.each([
  ['The domain of y is empty', (m) => m.int('y', 2, 1)],
  ['The domain of y is empty', (m) => m.choice('y', [])],
  ['The domain of y is empty', (m) => m.real('y', Infinity)],
  ['The domain of y must hold integers', (m) => m.int('y', 0, NaN)],
  ['The domain of y must hold integers', (m) => m.int('y', 0, 2 ** 53)],
  ['A bound of y must be a number, not NaN', (m) => m.real('y', NaN)],
  ['A constant must be a finite number, not NaN', (_, x) => x.le(NaN)],
  ['A constant must be a finite number, not undefined', (_, x) => x.plus(undefined)],
  ['A weight must be a finite number, not Infinity', (_, x) => sum([x], [Infinity])],
  ['A sum can reach', (m, x) => m.require(x.times(1e6).le(5))],
  [
    'A sum can reach',
    (m, x) =>
      m.require(
        x
          .plus(2 ** 53)
          .plus(1)
          .minus(2 ** 53)
          .eq(0),
      ),
  ],
  ['A product can reach', (m, x) => m.minimize(x.times(x))],
  ['A product of two reals is not supported', (m) => m.real('y').times(m.real('z'))],
  ['more than 10000 values is not supported', (m, x) => m.require(m.real('y').times(x).le(1))],
  ['div takes only integers', (m) => m.real('y').div(2)],
  ['An index takes only integers', () => element([1], 0.5)],
  ['circuit can be required under a condition, but not negated', (m, x) => m.require(circuit([x, x]).not())],
  ['noOverlap takes only integers', (m) => noOverlap([{ start: m.real('y'), duration: 1 }])],
  ['A table of 1 columns has a row of 2', (_, x) => table([x], [[1, 2]])],
  ['Expected a formula', (m, x) => m.require(x)],
  ['The variable y belongs to another model', (m) => m.require(new Model().int('y', 0, 1).le(0))],
  ['blue is not one of red, green', (m) => m.choice('colour', ['red', 'green']).is('blue')],
  ['timeLimit must be zero or more, not NaN', (m) => m.solve({ timeLimit: NaN })],
])('bad input is refused: %s', async (message, misuse) => {
  const model = new Model();
  const run = async () => {
    await misuse(model, model.int('x', 0, 1e12));
    await model.solve();
  };
  await expect(run()).rejects.toThrow(message);
});

test('choices compare, and differ, by their values', async () => {
  const model = new Model();
  const [a, b, c] = [
    ['x', 'y'],
    ['y', 'z', 'x'],
    ['z', 'x'],
  ].map((values, i) => model.choice(`c${i}`, values));
  model.require(allDifferent([a, b]));
  model.require(b.eq(c).or(c.in(['x']).and(a.ne(c))));
  const found = [];
  for await (const solution of model.solutions()) found.push([a, b, c].map((each) => solution.value(each)).join(''));
  expect(found.sort()).toEqual(['xzz', 'yxx', 'yzx', 'yzz']);
});
