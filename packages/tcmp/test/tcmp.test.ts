import { describe, expect, test } from 'vitest';
import { checkControlPlan, solveTcmp, TcmpBuilder, toEpisodicModel } from '../src/index.js';

const pump = {
  parameters: { most: null },
  controls: { flow: { type: 'real', min: 0 }, lever: 'boolean' },
  locations: { off: 'flow == 0', on: ['1 <= flow <= most'] },
  transitions: [
    { to: 'on', guard: { lever: true } },
    { to: 'off', guard: { lever: false } },
  ],
};

const plant = (changes = {}) => ({
  horizon: 10,
  types: { pump },
  automata: { a: { type: 'pump', parameters: { most: 6 } }, b: { type: 'pump', parameters: { most: 9 } } },
  invariants: 'a.flow + b.flow <= 10',
  initial: { a: 'off', b: 'off' },
  goals: [
    { id: 'fill', state: { a: 'on' }, require: 'a.flow >= 5', duration: 4 },
    { id: 'flush', state: { b: 'on', 'b.flow': 8 }, duration: 3, release: 2, deadline: 5 },
  ],
  ...changes,
});

test.each(['auto', 'cdito', 'ito', 'learning'])(
  '%s commands each transition at the event of its goal',
  async (engine) => {
    const plan = await solveTcmp(plant({ horizon: 9 }), { engine });
    expect(plan).toMatchObject({ status: 'optimal', objective: 2 });
    const levers = plan.configurations.filter(({ control }) => control.endsWith('lever'));
    expect(levers.map(({ time, control, value }) => `${time} ${control} ${value}`)).toEqual([
      '2 b.lever true',
      '5 a.lever true',
      '5 b.lever false',
      '9 a.lever false',
    ]);
    expect(levers[0].event).toBe('flush.start');
  },
);

test('goals that cannot go together are named, unless one is optional', async () => {
  const tight = plant({ horizon: 8 });
  expect((await solveTcmp(tight)).conflict.episodes).toEqual(['fill', 'flush']);
  tight.goals[0].optional = true;
  expect(await solveTcmp(tight)).toMatchObject({ status: 'optimal', objective: 1, dropped: ['fill'] });
});

test('a goal may begin at time 0 in another location than the initial one', async () => {
  const plan = await solveTcmp(plant({ goals: [{ id: 'now', state: { a: 'on' }, start: 'origin', duration: 1 }] }));
  expect(plan.configurations).toContainEqual({ event: 'origin', time: 0, control: 'a.lever', value: true });
});

describe('a zero derivative', () => {
  const goals = (more) => [
    { id: 'run', state: { a: 'on' }, start: 'origin', duration: 4, ...more },
    { id: 'low', require: 'a.flow <= 2', deadline: 2, duration: 1 },
    { id: 'high', require: 'a.flow >= 3', deadline: 4, duration: 1 },
  ];
  const steady = { ...pump, locations: { ...pump.locations, on: [...pump.locations.on, 'der(flow) == 0'] } };

  test('is not assumed', async () => {
    expect((await solveTcmp(plant({ goals: goals() }))).status).toBe('optimal');
  });

  test.each([
    ['a goal', { goals: goals({ require: 'der(a.flow) == 0' }) }],
    ['a list of constants', { goals: goals({ constant: ['a.flow'] }) }],
    ['a location', { goals: goals(), types: { pump: steady } }],
  ])('holds a value in %s', async (_, changes) => {
    expect((await solveTcmp(plant(changes))).conflict.episodes).toEqual(['run', 'low', 'high']);
  });
});

test('the checker plays the configurations to the automata', async () => {
  const plan = await solveTcmp(plant());
  expect(checkControlPlan(plant(), plan)).toEqual([]);
  for (const index of plan.configurations.keys()) {
    const faults = checkControlPlan(plant(), { ...plan, configurations: plan.configurations.toSpliced(index, 1) });
    expect(faults.join()).toContain('do not bring about');
  }
  const late = plan.configurations.map((entry) => ({ ...entry, event: 'fill.end' }));
  expect(checkControlPlan(plant(), { ...plan, configurations: late }).join()).toContain('is not the time of');
});

test('the builder makes a TCMP of typed expressions', async () => {
  const builder = new TcmpBuilder({ objective: 'makespan' });
  const [left, right] = ['left arm', 'right arm'].map((name) =>
    builder.automaton(name, {
      controls: { torque: { type: 'real', min: 0 } },
      locations: ({ torque }) => ({ parked: [torque.eq(0)], lifting: [torque.ge(30)] }),
      initial: 'parked',
    }),
  );
  builder.always(left.torque.plus(right.torque).le(50));
  const first = builder.goal('first', { duration: 2, require: left.location.is('lifting'), constant: [left.torque] });
  const second = builder.goal('second', { duration: 3, require: right.location.is('lifting') });
  builder.constrain(second.start, first.start);
  const plan = await solveTcmp(builder.build());
  expect(plan).toMatchObject({ status: 'optimal', objective: 5 });
  expect(plan.configurations).toContainEqual({
    event: 'first.start',
    time: 3,
    control: 'left arm.command',
    value: 'lifting',
  });
});

const withPump = (changes) => ({ types: { pump: { ...pump, ...changes } } });

test.each([
  [
    withPump({ locations: { off: 'flwo == 0', on: null } }),
    'types.pump.locations.off: unknown variable "flwo", at column 1',
  ],
  [withPump({ locations: { off: null, on: ['der(flow) <= 2'] } }), 'types.pump.locations.on.0: unsupported derivative'],
  [withPump({ locations: { off: 'not lever', on: null } }), 'unsupported constraint on the guard "lever"'],
  [withPump({ transitions: pump.transitions.slice(1) }), 'unsupported automaton'],
  [withPump({ transitions: [{ to: 'on', guard: { flow: 1 } }] }), 'transitions.0.guard: 1 is not a discrete value'],
  [withPump({ variables: { location: 'real' } }), 'the name "a.location" is taken'],
  [{ automata: { a: { type: 'pump' } } }, 'automata.a: the parameter "most" needs a value'],
  [{ automata: { a: { type: 'valve' } } }, 'automata.a.type: unknown type "valve"'],
  [{ initial: { a: 'of' } }, 'initial.a: "of" is not a location of "a"'],
  [{ initial: { 'a.flow': true } }, 'initial.a.flow: type mismatch'],
  [{ invariants: 'a.flow' }, 'invariants: type mismatch'],
  [{ goals: [{ id: 'g', require: ['true', 'flow > 1'] }] }, 'goals.0.require.1: unknown variable "flow"'],
])('a fault is reported where it was written (%#)', (changes, message) => {
  expect(() => toEpisodicModel(plant(changes))).toThrow(message);
});
