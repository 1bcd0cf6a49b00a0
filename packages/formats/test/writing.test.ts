import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { importMission, readMission, readPlan, toMission, toPlan, writeMission, writePlanCsv } from '../src/index.js';
import { samples } from './samples.js';
import { messageOf } from './support.js';

const awkward = [
  'NO',
  '007',
  '1.10',
  '1e3',
  'null',
  '~',
  '__proto__',
  '=SUM(A1)',
  "'x",
  'a: b',
  'a #b',
  '<<',
  ' a',
  'a\u00a0b',
  'e\u0301',
  '1',
  '2027-01-01',
];
const name = fc.oneof(
  fc.constantFrom(...awkward),
  fc.string({ minLength: 1 }),
  fc.string({ minLength: 1, unit: 'binary' }),
);
const real = (min, max) =>
  fc.oneof(
    fc.double({ min, max, noNaN: true }),
    fc.nat(1000).map((n) => min + ((max - min) * n) / 1000),
  );
const time = fc.oneof(
  real(0, 1e6),
  fc.nat(1e9).map((micros) => micros / 1e6),
);
const rate = fc.oneof(
  real(1, 1e13),
  fc.nat(9999).map((n) => (n + 1) * 1e5),
);
const some = (fields, requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });

const mission = fc
  .tuple(
    fc.uniqueArray(name, { minLength: 4, maxLength: 4 }),
    some({ capacity: rate, loss: real(0, 1), delay: time, duplex: fc.boolean() }, ['capacity']),
    fc.array(fc.option(rate), { maxLength: 12 }),
    some(
      {
        rate,
        volume: real(1, 1e9),
        duration: fc.tuple(time, fc.constant(null)),
        deadline: fc.option(time),
        utility: real(0, 9),
      },
      ['rate', 'duration'],
    ),
    some({ min: fc.option(time.map((t) => 0 - t)), max: fc.option(time) }, []),
  )
  .map(([[from, to, id, title], link, windows, flow, bounds]) => ({
    name: title,
    epoch: '2027-03-04T12:00:00.25Z',
    links: [
      {
        id,
        from,
        to,
        ...link,
        available: windows.map((capacity, i) => (capacity ? { start: i, end: i + 0.5, capacity } : [i, i + 1])),
      },
    ],
    flows: [{ id, from, to, ...flow }],
    constraints: [{ from: 'origin', to: `${id}.end`, ...bounds }],
    nodes: [{ id: from, x: -1.5, y: 1e-7 }],
  }));

const segment = fc.record({
  start: time,
  end: time,
  events: fc.tuple(name, name),
  path: fc.array(name),
  links: fc.array(name),
  rate,
});
const plan = fc.record({
  version: fc.constant(1),
  status: fc.constantFrom('optimal', 'feasible'),
  objective: real(0, 99),
  bound: fc.option(real(0, 99)),
  flows: fc.array(
    fc.record({
      id: name,
      start: time,
      end: time,
      fec: fc.option(fc.constant({ source: 3, parity: 1 })),
      segments: fc.array(segment, { maxLength: 3 }),
    }),
    { maxLength: 3 },
  ),
  dropped: fc.array(fc.record({ id: name, reason: fc.string() }), { maxLength: 2 }),
  control: fc.array(fc.record({ from: name, to: name, min: fc.option(time), max: fc.option(time) }), { maxLength: 2 }),
});

const jsonSchema = (kind) =>
  new Ajv({ allowUnionTypes: true }).compile(
    JSON.parse(readFileSync(new URL(`../dist/${kind}.schema.json`, import.meta.url), 'utf8')),
  );

describe('what is written reads back the same', () => {
  it('for a mission, as YAML and as JSON, and fits the JSON Schema', () => {
    const fits = jsonSchema('mission');
    let multiline = 0;
    fc.assert(
      fc.property(mission, (original) => {
        const yaml = writeMission(toMission(original));
        const bytes = new TextEncoder().encode(yaml);
        expect(readMission(bytes)).toEqual(original);
        expect(importMission([{ content: bytes }])).toEqual(original);
        expect(readMission(JSON.stringify(original))).toEqual(original);
        // Another YAML reader sees the same mission.
        expect(toMission(load(yaml))).toEqual(original);
        expect([fits(original), fits(load(yaml))]).toEqual([true, true]);
        if (yaml.includes('\n    available:')) multiline++;
      }),
      { seed: 3, numRuns: 250 },
    );
    expect(multiline).toBeGreaterThan(60);
  });

  it('for a plan, as JSON and as CSV in which no name is a formula', () => {
    const fits = jsonSchema('plan');
    let guarded = 0;
    fc.assert(
      fc.property(plan, (original) => {
        expect(readPlan(JSON.stringify(original))).toEqual(original);
        expect(fits(original)).toBe(true);
        const rows = parse(writePlanCsv(original), { bom: true, columns: true });
        for (const row of rows) for (const cell of Object.values(row)) expect(cell).not.toMatch(/^\s*[=+\-@]/);
        guarded += rows.filter(({ flow }) => flow.startsWith("'")).length;
        const unguard = (cell) => cell.replace(/^'/, '');
        expect(rows.map((row) => [unguard(row.flow), +row.start, +row.end, +row.rate, unguard(row.path)])).toEqual(
          original.flows.flatMap(({ id, segments }) =>
            segments.map((s) => [id, s.start, s.end, s.rate, s.path.join(' > ')]),
          ),
        );
      }),
      { seed: 4, numRuns: 300 },
    );
    expect(guarded).toBeGreaterThan(10);
  });
});

it('writes units that people would choose', () => {
  const yaml = writeMission(readMission(samples.mission));
  expect(yaml).toContain('horizon: 8 min\n');
  expect(yaml).toContain(
    '{ from: a, to: b, capacity: 1 Mbps, available: [[0, 4 min], { start: 5 min, end: inf, loss: 1% }] }',
  );
});

it('has a JSON Schema that catches a misspelt field and a loss above 1', () => {
  const fits = jsonSchema('mission');
  const withLink = (extra) => ({ links: [{ from: 'a', to: 'b', capacity: 1, ...extra }], flows: [] });
  expect([{}, { dealy: 1 }, { loss: 3 }].map((extra) => fits(withLink(extra)))).toEqual([true, false, false]);
});

it.each(['deliveries', 'job-shop', 'spacecraft'])('has a JSON Schema for models that %s.yaml fits', (name) => {
  const model = load(readFileSync(new URL(`../../../examples/models/${name}.yaml`, import.meta.url), 'utf8'));
  const fits = jsonSchema('model');
  expect([fits(model), fits({ ...(model as object), horizn: 1 })]).toEqual([true, false]);
});

describe('a plan of another tool', () => {
  const segments = [{ start: 5, end: -1, events: ['s', 'e'], path: [1, 2], links: ['1-2'], rate: 0 }];

  it('may add fields and leave out empty ones, and its values are not judged', () => {
    expect(toPlan({ status: 'feasible', solver: 'x', flows: [{ id: 7, start: 5, end: -1, segments }] })).toEqual({
      ...{ version: 1, status: 'feasible', solver: 'x', objective: null, bound: null, dropped: [], control: [] },
      flows: [{ id: '7', start: 5, end: -1, fec: null, segments: [{ ...segments[0], path: ['1', '2'] }] }],
    });
  });

  it('gets dates in its CSV from an epoch', () => {
    const flows = [
      {
        id: 'f',
        start: 0,
        end: 0,
        segments: [
          { ...segments[0], end: 90.5 },
          { ...segments[0], start: 1e300 },
        ],
      },
    ];
    expect(
      writePlanCsv(toPlan({ status: 'feasible', flows }), { epoch: '2027-03-04T12:00:00Z' })
        .split('\n')
        .slice(1, 3),
    ).toEqual(['f,1,5,90.5,0,1 > 2,1-2,,2027-03-04T12:00:05Z,2027-03-04T12:01:30.5Z', 'f,2,1e+300,-1,0,1 > 2,1-2,,,']);
  });

  it('is refused if its shape is wrong, or if it is a mission', () => {
    expect(messageOf(() => readPlan('{"status": "optimal",\n"flows": [{"id": "f"}]}'))).toMatch(
      /^line 2: flows\[0\]: "start" is missing/,
    );
    expect(messageOf(() => readPlan(samples.mission))).toMatch(/this is a mission/);
    expect(messageOf(() => readPlan('flow,segment,start,end\nf,1,0,5\n'))).toMatch(/a plan in CSV cannot be read back/);
  });
});
