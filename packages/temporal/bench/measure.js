import { deepStrictEqual, ok } from 'node:assert';
import { Dispatcher, dynamicControllability, TemporalNetwork } from '../dist/index.js';
import { bellmanFord } from './bellman-ford.js';
import { constraintSource, randomBelow } from './networks.js';

/** The mean CPU time of a call, in milliseconds. */
function cpuTime(run, times = 1) {
  const before = process.cpuUsage();
  for (let count = 0; count < times; count++) run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / times;
}

/** Adds, changes and removes constraints in equal shares. Each edit is followed by a question. */
export function measureEdits({ events = 10_000, constraints = 50_000, reach, withTimes, edits = 30_000 }) {
  const below = randomBelow(1);
  const source = constraintSource(events, reach, below);
  const network = new TemporalNetwork(0, source.network(constraints));
  const handles = network.constraints();
  const ask = withTimes ? () => network.latest(below(events)) : () => ok(network.isConsistent());
  ask();

  let count = 0;
  const editMs = cpuTime(() => {
    const at = below(handles.length);
    const kind = count++ % 3;
    if (kind === 0) handles.push(network.add(source.into()));
    else if (kind === 1) network.update(handles[at], source.around(handles[at].from, handles[at].to));
    else {
      network.remove(handles[at]);
      handles[at] = handles.at(-1);
      handles.pop();
    }
    ask();
  }, edits);

  const fromScratch = bellmanFord(events, handles);
  deepStrictEqual(
    Float64Array.from({ length: events }, (_, event) => network.latest(event)),
    fromScratch(),
  );
  const scratchMs = cpuTime(fromScratch, 20);
  return { editMs, scratchMs, speedup: scratchMs / editMs };
}

/** `peakMB` is that of the whole process, so this runs before any other measurement. */
export function measureLoad({ events = 100_000, constraints = 500_000, reach = 100 } = {}) {
  const source = constraintSource(events, reach, randomBelow(2));
  const loadMs = cpuTime(() => {
    const network = new TemporalNetwork(0, source.network(constraints));
    ok(network.earliest(events - 1) <= network.latest(events - 1));
  });
  return { loadMs, peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

/** Executes every event as early as it may happen. */
export function measureDispatch({ events = 2_000, constraints = 10_000, reach = 100 } = {}) {
  const network = new TemporalNetwork(0, constraintSource(events, reach, randomBelow(3)).network(constraints));
  const totalMs = cpuTime(() => {
    const dispatcher = new Dispatcher(network);
    for (let next = dispatcher.next(); next; next = dispatcher.next()) dispatcher.record(next.events[0], next.time);
    ok(dispatcher.done);
  });
  return { eventMs: totalMs / events };
}

/** Every tenth event ends a contingent duration. The network is controllable, so the check runs to its end. */
export function measureControllability({ events = 2_000, constraints = 10_000, reach = 100 } = {}) {
  const network = new TemporalNetwork(0);
  for (const link of constraintSource(events, reach, randomBelow(4)).network(constraints)) {
    network.add({ ...link, min: link.min - 20, max: link.max + 20 });
  }
  for (let to = 10; to < events; to += 10) network.add({ from: to - 1, to, min: 5, max: 15, contingent: true });
  return { checkMs: cpuTime(() => ok(dynamicControllability(network).controllable)) };
}
