import { TemporalNetwork } from '@amundsen/temporal';
import { describe, expect, test } from 'vitest';
import { checkSolution, ModelBuilder, relaxOrder, solveModel, sum, validateModel } from '../src/index.js';
import { seededRandom, shuffle } from '../src/search/random.js';
import { bruteForce, randomModel } from './support/models.js';

test('cdito, learning and brute force agree on general models with every kind of episode', async () => {
  const seen = { optimal: 0, infeasible: 0, dropped: 0, integer: 0, point: 0, coinciding: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const model = randomModel(seededRandom(seed), seed % 3 ? 'utility' : 'makespan');
    const best = bruteForce(model);
    for (const engine of ['cdito', 'learning']) {
      const result = await solveModel(model, { engine, timeLimit: Infinity });
      const expected =
        best === undefined ? { status: 'infeasible' } : { status: 'optimal', objective: best, bound: best };
      expect(result, `seed ${seed}, ${engine}`).toMatchObject(expected);
      if (result.conflict) {
        const named = model.episodes.filter(({ id }) => result.conflict.episodes.includes(id));
        const constraints = model.constraints.filter(({ to }) => named.some(({ id }) => to === `${id}.end`));
        expect(bruteForce({ ...model, episodes: named, constraints }), `seed ${seed}, ${engine}`).toBeUndefined();
      }
      if (engine !== 'cdito') continue;
      seen[result.status]++;
      if (result.conflict) continue;
      if (result.dropped.length > 0) seen.dropped++;
      if (model.events.a === 'integer') seen.integer++;
      if (model.episodes.some(({ point }) => point)) seen.point++;
      if (new Set(result.events.map(({ time }) => time)).size < result.events.length) seen.coinciding++;
    }
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(5);
});

test('every schedule of the control network is a solution', async () => {
  let moved = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const model = { ...randomModel(random), horizon: 6 };
    const result = await solveModel(model, { engine: 'cdito' });
    for (let round = 0; round < 5 && result.control; round++) {
      const network = new TemporalNetwork('origin', result.control);
      for (const event of shuffle(network.events().slice(1), random)) {
        const [min, max] = [network.earliest(event), Math.min(network.latest(event), 20)];
        const time = min + Math.floor(random() * (2 * (max - min) + 1)) / 2;
        network.add({ from: 'origin', to: event, min: time, max: time });
      }
      const times = network.schedule();
      const retimed = {
        events: [...times].map(([id, time]) => ({ id, time })).sort((a, b) => a.time - b.time),
        dropped: result.dropped,
        episodes: result.episodes.map((claim) => {
          const { at, start = at, end = at } = model.episodes.find(({ id }) => id === claim.id);
          return { ...claim, start: times.get(start), end: times.get(end) };
        }),
        trajectories: result.trajectories.map(({ variable, steps }) => ({
          variable,
          steps: steps.map((step, i) => (i === 0 ? step : { ...step, time: times.get(step.event) })),
        })),
      };
      expect(checkSolution(model, retimed), `seed ${seed}`).toEqual([]);
      if (result.events.some(({ id, time }) => times.get(id) !== time)) moved++;
    }
  }
  expect(moved).toBeGreaterThan(150);
});

test('the order 24135 relaxes to 2 ≺ 4 ≺ 1 ≺ 3 ≼ 5, as in section 7.9', async () => {
  const clauses = ['15', '23', '24', '31 41', '41 52', '13 14'].map((clause) =>
    clause.split(' ').map((pair) => [...pair]),
  );
  expect(await relaxOrder([...'24135'], clauses)).toEqual([false, false, false, true]);
  await expect(relaxOrder([...'12345'], clauses)).rejects.toThrow('does not satisfy');
});

test('invariants that contradict each other are not laid to an episode', async () => {
  const { conflict } = await solveModel({
    variables: { x: 'real' },
    invariants: ['x > 1', 'x < 0'],
    episodes: [{ id: 'a' }],
  });
  expect(conflict).toMatchObject({ episodes: [], message: 'No state satisfies the invariants.' });
});

test.each([
  ['0.1 + 0.2 - 0.3 == 0', 'optimal'],
  ['1 / 3 + 1 / 3 == 2 / 3', 'optimal'],
  ['0.1 * 3 > 0.3', 'infeasible'],
  ['1e15 - 1 == 1e15', 'infeasible'],
  ['x / (if big then 2 else 3) == 8 and x == 16', 'optimal'],
  ['x * (if on then (if big then 0.5 else 2) else 3.5) == 8 and x > 15', 'optimal'],
  ['x * (if on then 50000 else 0) == 8', 'optimal'],
])('%s is %s', async (require, status) => {
  const model = {
    parameters: { big: true },
    variables: { x: 'real', on: 'boolean' },
    episodes: [{ id: 'e', require }],
  };
  expect((await solveModel(model)).status).toBe(status);
});

describe('numbers far apart', () => {
  const modelOf = (...episodes) => ({ horizon: 1, variables: { x: 'real', y: 'real' }, episodes });

  test.each([[['x + x + x == 700000000000000']], [['x <= -1e9', '30000001 * x + y >= 2']]])(
    '%j is solved',
    async (require) => {
      expect((await solveModel(modelOf({ id: 'e', duration: 1, require }))).status).toBe('optimal');
    },
  );

  test.each(['auto', 'learning', 'cdito'])('end as unknown where doubles hold no solution, with %s', async (engine) => {
    const model = modelOf({
      id: 'e',
      duration: 1,
      require: ['1e-9 * x >= 1e9', '0.25 <= y - x <= 0.5', 'x + 1e-9 < y', 'y < x + 0.75'],
    });
    expect(await solveModel(model, { engine, timeLimit: Infinity })).toMatchObject({
      status: 'unknown',
      reason: expect.stringContaining('rescale'),
    });
  });
});

test('an integer event among reals waits for the next whole time', async () => {
  const result = await solveModel({
    objective: 'makespan',
    events: { slot: 'integer' },
    episodes: [
      { id: 'prepare', duration: 36.25 },
      { id: 'send', start: 'slot', duration: 0.5 },
    ],
    constraints: [{ from: 'prepare.end', to: 'slot' }],
  });
  expect(result).toMatchObject({ status: 'optimal', objective: 37.5, bound: 37.5 });
});

test.each([
  ['x > 0 and x < 0.001', true],
  ['x > 1 and x < 1', false],
  ['x != 0 and 0 <= x <= 0', false],
  ['x > 1000000', true],
  ['1000000000 * x > max(n, x) and x < 0.000000002', true],
  ['n / 7 < min(1e15, 3 / 7) and n > 1', true],
  ['x / 3 == 1 and x == 3', true],
  ['n / 3 == 1', true],
  ['n / 49 * 49 == 1', true],
  ['0.1 * n + 0.2 * n == 0.3', true],
  ['0.1 * n + 0.2 > 0.3 and n <= 1', false],
  ['0.1 * 3 > 0.3', false],
  ['n * x == 7 and n == 2 and x < 4', true],
  ['(if x > 2 then 3 else 0.5) * x == 9', true],
  ['min(x, n) >= 5 and abs(x) < 5', false],
  ['allDifferent(n, 0, 1, 2, 3, 4) and n < 5', false],
  ['-n - -1 == 1 and not n > 0', true],
  ['false implies false implies false', true],
])('%s can hold: %s', async (require, feasible) => {
  const variables = { x: 'real', n: { type: 'integer', min: 0, max: 9 } };
  const result = await solveModel({ variables, episodes: [{ id: 'e', require }] }, { engine: 'cdito' });
  expect(result.status).toBe(feasible ? 'optimal' : 'infeasible');
});

describe('a heater and a pump on one supply', () => {
  const builder = new ModelBuilder({ objective: 'makespan' });
  const heater = builder.variable('heater', { type: 'real', min: 0 });
  const pump = builder.variable('the pump', ['off', 'slow', 'fast']);
  builder.always(sum([heater, pump.is('fast').choose(60, 0)]).le(100));
  builder.initially(pump.is('off'));
  builder.episode('warm', { duration: 3, require: heater.ge(50), constant: [heater] });
  builder.episode('drain', { duration: 2, require: pump.is('fast') });
  const model = builder.build();

  test('take turns, and come to rest', async () => {
    const result = await solveModel(model);
    expect(result).toMatchObject({ status: 'optimal', objective: 5 });
    expect(result.trajectories[1].steps.map(({ value }) => value)).toEqual(['off', 'fast', 'off']);
  });

  test('are named when they have no time to', async () => {
    const { conflict } = await solveModel({ ...model, horizon: 4 });
    expect(conflict).toMatchObject({ episodes: ['warm', 'drain'], minimal: true });
    expect(conflict.message).toBe('"warm" and "drain" cannot hold together.');
  });

  const valid = () => ({
    objective: 5,
    events: Object.entries({ origin: 0, 'warm.start': 0, 'warm.end': 3, 'drain.start': 3, 'drain.end': 5 }).map(
      ([id, time]) => ({ id, time }),
    ),
    episodes: [
      { id: 'warm', start: 0, end: 3 },
      { id: 'drain', start: 3, end: 5 },
    ],
    dropped: [],
    trajectories: [
      {
        variable: 'heater',
        steps: [
          { time: -1e-6, value: 50 },
          { time: 3, value: 0 },
        ],
      },
      {
        variable: 'the pump',
        steps: [
          { time: -1e-6, value: 'off' },
          { time: 3, value: 'fast' },
        ],
      },
    ],
  });

  test.each([
    ['the model needs', (s) => s.trajectories[0].steps.pop()],
    ['"drain" needs', (s) => Object.assign(s.trajectories[1].steps[1], { time: 3.000001 })],
    ['the initial state needs', (s) => Object.assign(s.trajectories[1].steps[0], { value: 'slow' })],
    ['to stay constant', (s) => s.trajectories[0].steps.splice(1, 0, { time: 1, value: 51 })],
    ['is not a value of', (s) => Object.assign(s.trajectories[0].steps[1], { value: -1 })],
    ['is too short', (s) => Object.assign(s.events[4], { time: 4 })],
    ['at its events', (s) => Object.assign(s.episodes[0], { end: 2 })],
    ['is not optional', (s) => s.dropped.push(s.episodes.pop().id)],
    ['the objective is 5', (s) => Object.assign(s, { objective: 4 })],
    ['do not run in order', (s) => s.trajectories.pop()],
  ])('the checker finds: %s', (fault, spoil) => {
    const solution = valid();
    expect(checkSolution(model, solution)).toEqual([]);
    spoil(solution);
    expect(checkSolution(model, solution).join('\n')).toContain(fault);
  });
});

test.each([
  ['load <= 0.8 * suply', 'unknown variable "suply", at column 15 of "load <= 0.8 * »suply"'],
  ['load + on <= 1', 'type mismatch: "on" is true or false, where a number is needed, at column 8'],
  ['load', 'type mismatch: "load" is a number, where true or false is needed'],
  ['mode == turbo', '"turbo" is not a value of "mode"'],
  ['mode == 1', 'type mismatch'],
  ['load * load <= 1', 'unsupported product'],
  ['1 / load <= 1', 'unsupported division by a variable, at column 3'],
  ['load / (1 - 1) <= 1', 'division by zero'],
  ['load / (0.1 + 0.2 - 0.3) <= 1', 'division by zero'],
  ['load <= 1 / 1e-320', 'this is too large to be a number'],
  ['load ^ 2 <= 1', 'unsupported operator "^"'],
  ['sin(load) <= 1', 'unsupported function "sin"'],
  ['der(load) == 1', 'unsupported derivative'],
  ['on or der(load) == 0', 'unsupported derivative'],
  ['(load <= 1', 'expected ")", found the end'],
  ['load <= 1; on', 'unexpected ";"'],
  ['process.exit(1)', 'unsupported function "process.exit"'],
  ['constructor == 1', 'unknown variable "constructor"'],
  [`${'('.repeat(5000)}on`, 'nested more than 100 deep'],
])('a faulty expression is refused (%#)', (require, cause) => {
  const model = { parameters: { supply: 1 }, variables: { load: 'real', on: 'boolean', mode: ['eco'] } };
  expect(() => validateModel({ ...model, episodes: [{ id: 'e', require }] })).toThrow(`episodes.0.require: ${cause}`);
});

test.each([
  [{ episodes: [{ id: 'e', start: 'dawn' }] }, 'unknown event "dawn"'],
  [{ episodes: [{ id: 'e', start: 'e.end', end: 'e.start' }] }, 'is defined by itself'],
  [{ episodes: [{ id: 'e' }, { id: 'e' }] }, 'the id "e" is repeated'],
  [{ episodes: [{ id: 'e', point: 'left', duration: 1 }] }, 'a point episode has no duration'],
  [{ episodes: [{ id: 'e', duration: 2.5 }], resolution: 1 }, 'not a multiple of the resolution'],
  [{ episodes: [{ id: 'e', duration: Number.NaN }] }, 'NaN is not within'],
  [{ episodes: [{ id: 'e', utility: 1e308 }] }, 'a utility must be a number of at most 1e15'],
  [{ episodes: [{ id: 'e', optional: true }], objective: 'makespan' }, 'nothing may be optional'],
  [{ episodes: [], variables: { n: { type: 'integer', min: 0 } } }, 'needs a whole min and max'],
])('a faulty model is refused (%#)', (model, cause) => {
  expect(() => validateModel(model)).toThrow(cause);
});
