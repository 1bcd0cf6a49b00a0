import type { Constraint, Flow, Link, Mission } from 'amundsen';
import type { Booking } from '../fixed-plan.js';
import { type Arc, type Path, PathFinder, total } from '../paths.js';
import { Random, range } from './random.js';
import { fibreNetwork } from './topology.js';

const SITES = 40;
const MINUTE = 60;
/** Rates are whole numbers of this many bit/s. */
const RATE_STEP = 1e8;
const CAPACITY = 100;
const LONGEST_MINUTES = 120;
/** The horizon grows by this much with each flow, which keeps the load the same at every size. */
const MINUTES_PER_FLOW = 1.4;
const PATHS_TRIED = 4;

/** Pinned reservations on a fibre backbone, built around the bookings of one valid plan. One seed, one network. */
export function backbone(flowCount: number, seed: number): { mission: Mission; bookings: Booking[] } {
  const random = new Random(seed);
  const { nodes, links } = fibreNetwork(SITES, CAPACITY * RATE_STEP, random);
  const minutes = Math.max(LONGEST_MINUTES, Math.round(flowCount * MINUTES_PER_FLOW));
  for (const link of links) if (random.chance(0.15)) addOutage(link, minutes, random);
  const finder = new PathFinder(links);
  const free = new Map(finder.arcs.map((arc) => [arc, freeCapacity(arc, minutes)]));
  const routes = nodes.flatMap(({ id: from }) =>
    nodes.filter(({ id }) => id !== from).map(({ id: to }) => finder.paths({ from, to }, PATHS_TRIED)),
  );

  const flows: Flow[] = [];
  const bookings: Booking[] = [];
  while (flows.length < flowCount) {
    const steps = random.integer(10, 60);
    const length = random.integer(10, LONGEST_MINUTES);
    const first = random.integer(0, minutes - length);
    const slotsOf = (arc: Arc): Uint8Array => (free.get(arc) as Uint8Array).subarray(first, first + length);
    const fits = (path: Path): boolean => path.every((arc) => slotsOf(arc).every((left) => left >= steps));
    const path = random.pick(routes).find(fits);
    if (!path) continue;
    for (const slots of path.map(slotsOf)) for (let slot = 0; slot < length; slot++) slots[slot] -= steps;
    const booking = { start: first * MINUTE, end: (first + length) * MINUTE, path };
    bookings.push(booking);
    flows.push({ id: `r${flows.length + 1}`, rate: steps * RATE_STEP, ...around(booking, minutes * MINUTE, random) });
  }
  const constraints = sequences(flows, bookings, random);
  const name = `Backbone, ${flowCount} reservations, seed ${seed}`;
  return { mission: { version: 1, name, horizon: minutes * MINUTE, nodes, links, flows, constraints }, bookings };
}

/** More than the network carries: three backbones' worth of requests in the time of one, each of them optional. */
export function oversubscribed(flowCount: number, seed: number): Mission {
  const random = new Random(seed);
  const { mission } = backbone(Math.ceil(flowCount / 3), seed);
  const flows = range(flowCount).map((index) => ({
    ...mission.flows[index % mission.flows.length],
    id: `r${index + 1}`,
    rate: random.integer(10, 60) * RATE_STEP,
    optional: true,
    utility: random.integer(1, 10),
  }));
  return { ...mission, name: `Oversubscribed, ${flowCount} requests, seed ${seed}`, flows, constraints: [] };
}

function addOutage(link: Link, minutes: number, random: Random): void {
  const from = random.integer(1, minutes - 61);
  link.available = [
    [0, from * MINUTE],
    [(from + random.integer(10, 60)) * MINUTE, minutes * MINUTE],
  ];
}

/** By minute, in steps of rate. */
function freeCapacity({ available }: Arc, minutes: number): Uint8Array {
  const slots = new Uint8Array(minutes);
  const windows = (available ?? [[0, minutes * MINUTE]]) as [number, number][];
  for (const [start, end] of windows) slots.fill(CAPACITY, start / MINUTE, end / MINUTE);
  return slots;
}

/** A request that the booking meets, with a window of up to four times its length. */
function around({ start, end, path }: Booking, horizon: number, random: Random): Omit<Flow, 'id'> {
  const slack = random.integer(0, (3 * (end - start)) / MINUTE) * MINUTE;
  const before = random.integer(0, slack / MINUTE) * MINUTE;
  const limit = (quantity: 'delay' | 'loss'): number =>
    Math.ceil(1e5 * total(path, quantity) * random.uniform(1.1, 1.8)) / 1e5;
  return {
    from: path[0].from,
    to: path[path.length - 1].to,
    duration: end - start,
    release: Math.max(0, start - before),
    deadline: Math.min(horizon, end + slack - before),
    maxDelay: limit('delay'),
    ...(random.chance(0.3) && { maxLoss: limit('loss') }),
    pinned: true,
  };
}

/** Ties about a fifth of the flows to one that is booked to start soon after they end. */
function sequences(flows: readonly Flow[], bookings: readonly Booking[], random: Random): Constraint[] {
  const byStart = range(flows.length).sort((a, b) => bookings[a].start - bookings[b].start);
  return byStart.flatMap((earlier, position) => {
    if (!random.chance(0.2)) return [];
    let next = position;
    while (next < byStart.length && bookings[byStart[next]].start < bookings[earlier].end) next++;
    const later = byStart.at(next + random.integer(0, 20));
    if (later === undefined) return [];
    const gap = bookings[later].start - bookings[earlier].end;
    const min = random.chance(0.3) ? random.integer(0, gap / MINUTE) * MINUTE : 0;
    const max = random.chance(0.6) ? gap + random.integer(5, 60) * MINUTE : null;
    return [{ from: `${flows[earlier].id}.end`, to: `${flows[later].id}.start`, min, max }];
  });
}
