import { expect, test } from 'vitest';
import { check, execute, InputError, plan, replan } from '../src/index.js';

const flow = (id) => ({ id, from: 'a', to: 'b', rate: '1 Mbps', duration: '1 min' });
const mission = {
  epoch: '2027-03-04T12:00:00Z',
  links: [{ from: 'a', to: 'b', capacity: '1 Mbps' }],
  flows: [flow('x')],
};

test('replan takes units, and leaves the old plan as it was', async () => {
  const old = await plan(mission);
  const copy = structuredClone(old);
  const changed = { ...mission, flows: [flow('x'), flow('y')] };
  const next = await replan(changed, old, { now: '0.5 min' });
  expect(next).toMatchObject({
    now: 30,
    flows: [{ start: 0 }, { start: 60 }],
    changes: [{ flow: 'y', change: 'added' }],
  });
  expect(check(changed, next).valid).toBe(true);
  expect(old).toEqual(copy);
  await expect(replan(changed, old, { now: -1 })).rejects.toThrow(RangeError);
  await expect(replan({ ...mission, flows: [flow('y')] }, old)).rejects.toThrow(InputError);
});

test('a replan names a required flow that has no path left', async () => {
  const cut = { ...mission, links: [{ ...mission.links[0], available: [] }] };
  expect(await replan(cut, await plan(mission))).toMatchObject({ status: 'infeasible', conflict: { flows: ['x'] } });
});

test('a volume that is added during a run is spread over the time that is left', async () => {
  const added = { id: 'y', from: 'a', to: 'b', volume: '10 Mb', deadline: 200 };
  const run = await execute(mission, await plan(mission), { observations: [{ time: 100, type: 'add', flow: added }] });
  expect(run.plan.flows[1]).toMatchObject({ id: 'y', start: 100, end: 200, segments: [{ rate: 100_000 }] });
});

test('execute reads objects and lines, with units and instants, and refuses what is faulty', async () => {
  async function* observations() {
    yield { type: 'late', event: 'x.start', at: '2027-03-04T12:00:10Z' };
    yield '{"type": "late", "event": "x.end", "at": 1, "by": 1}';
    yield null;
    yield { type: 'add', flow: flow('y'), constraints: [{ from: 'z.end', to: 'y.start' }] };
    yield '{"time": "20 s", "type": "cancel", "flow": "x"}';
  }
  const log = [];
  const note = ({ time, type }) => log.push(`${time} ${type}`);
  await execute(mission, await plan(mission), { observations: observations(), onChange: note, onNotice: note });
  expect(log).toEqual(['0 absorbed', '0 refused', '0 refused', '0 refused', '10 start', '20 replanned', '20 stop']);
});

test('a source of observations that fails ends the run with its error', async () => {
  const observations = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error('lost the feed')) }) };
  await expect(execute(mission, await plan(mission), { observations })).rejects.toThrow('lost the feed');
});
