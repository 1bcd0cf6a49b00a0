import { readFileSync } from 'node:fs';
import { solveModel } from '@amundsen/episodic';
import { solveTcmp } from '@amundsen/tcmp';
import { describe, expect, test } from 'vitest';
import { readModel, toModel } from '../src/index.js';

const example = (name) => readFileSync(new URL(`../../../examples/models/${name}.yaml`, import.meta.url), 'utf8');
const orders = (items) =>
  items.length === 0 ? [[]] : items.flatMap((x) => orders(items.filter((y) => y !== x)).map((rest) => [x, ...rest]));

describe.each(['auto', 'cdito'])('the examples, with %s', (engine) => {
  test('the job shop has the makespan of its best machine orders', async () => {
    const model = readModel(example('job-shop'));
    const [saw, drill, booth] = ['saw', 'drill', 'paint'].map((step) =>
      orders(model.episodes.filter(({ id }) => id.startsWith(step))),
    );
    const makespans = saw.flatMap((a) =>
      drill.flatMap((b) =>
        booth.map((c) => {
          const pairs = [a, b, c].flatMap((order) => order.slice(1).map(({ id }, i) => [order[i].id, id]));
          pairs.push(...model.constraints.map(({ from, to }) => [from.split('.')[0], to.split('.')[0]]));
          const lengths = new Map(model.episodes.map(({ id, duration }) => [id, duration]));
          const ends = new Map(lengths);
          for (let round = 0; round < 20; round++) {
            for (const [from, to] of pairs) ends.set(to, Math.max(ends.get(to), ends.get(from) + lengths.get(to)));
          }
          return Math.max(...ends.values());
        }),
      ),
    );
    expect(await solveModel(model, { engine })).toMatchObject({ status: 'optimal', objective: Math.min(...makespans) });
  });

  test('the vans split the customers in the one way that their loads and windows allow', async () => {
    const { trajectories } = await solveModel(readModel(example('deliveries')), { engine });
    const van = (name) =>
      trajectories.find(({ variable }) => variable === `${name}.van`).steps.findLast(({ time }) => time <= 10).value;
    expect(van('bakery')).toBe(van('clinic'));
    expect(van('school')).toBe(van('garage'));
    expect(van('bakery')).not.toBe(van('school'));
  });

  test('the spacecraft sends slowly into the eclipse, and has no power for the night scan', async () => {
    const plan = await solveTcmp(readModel(example('spacecraft')), { engine });
    expect(plan).toMatchObject({ status: 'optimal', objective: 5, dropped: ['night scan'] });
    expect(plan.episodes.find(({ id }) => id === 'downlink').mode).toBe('slow');
    expect(plan.configurations.filter(({ control }) => control === 'camera.command')).toHaveLength(2);
  });
});

test.each([
  [
    '0.8 * array.supply',
    '0.8 * array.suply',
    /unknown variable "array.suply", at column 15 .* Did you mean "array.supply"\?/,
  ],
  ['power == active', 'power == (active > 1)', /types.instrument.locations.working: type mismatch/],
  ['1.5 * rate', 'rate * rate', /unsupported product/],
  ['radar: working, attitude', 'radar: wroking, attitude', /Did you mean "working"\?/],
  ['from: photograph.end', 'from: photo.end', /unknown event "photo.end"/],
  ['duration: 12', 'duraton: 12', /unknown field "duraton". Did you mean "duration"\?/],
  ['load: real', 'load: float', /"float" is not a choice/],
])('a fault has its file, line and cause: %s', (right, wrong, cause) => {
  const text = example('spacecraft').replace(right, wrong);
  const line = text.split('\n').findIndex((row) => row.includes(wrong)) + 1;
  expect(() => readModel(text, { file: 'm.yaml' })).toThrow(new RegExp(`^m.yaml:${line}: .*${cause.source}`));
});

test('numerals are numbers or names as their place demands, and times may have units', () => {
  const text =
    'parameters: {k: 1.0, tag: blue}\nvariables: {__proto__: [1.0, 2]}\nepisodes: [{id: 7, duration: 2 min, require: __proto__ == 1.0}]';
  const model = readModel(text);
  expect(model).toMatchObject({ parameters: { k: 1, tag: 'blue' }, episodes: [{ id: '7', duration: 120 }] });
  expect(Object.entries(model.variables)).toEqual([['__proto__', ['1.0', '2']]]);
  expect(toModel(model)).toEqual(model);
});

test('a mission is not taken for a model', () => {
  expect(() => toModel({ links: [], flows: [] })).toThrow('this is a mission');
});
