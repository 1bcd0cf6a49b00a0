import type { Alternative, Interval } from '@amundsen/episodic';
import { contactAfter, type Route, type Topology } from '../topology/topology.js';
import { fits, Limits } from './limits.js';
import { type Coding, codingIn, hopLimitIn, type Network, type Transfer } from './transfer.js';

/** Longer routes are not listed, as each hop takes a frame of the call stack. */
const MOST_HOPS = 500;
/** Once the routes so far have had this many changes, no further one is listed. */
const MOST_SPELLS = 20_000;

/** An interval around `time` in all of which the route serves the transfer, or in none of which. */
function spellAt(topology: Topology, transfer: Transfer, coding: Coding, route: Route, time: number) {
  // Changes in quality count only if the route would not serve at its worst.
  const rough = spellOf('spans', topology, transfer, coding, route, time);
  return rough.serves || !rough.up ? rough : spellOf('contacts', topology, transfer, coding, route, time);
}

function spellOf(
  grain: 'spans' | 'contacts',
  topology: Topology,
  transfer: Transfer,
  coding: Coding,
  route: Route,
  time: number,
) {
  let [start, end, delay, loss] = [0, Infinity, 0, 0];
  let up = true;
  for (const number of route) {
    const contacts = topology.arcs[number][grain];
    const next = contactAfter(contacts, time);
    const contact = contacts[next];
    if (contact && contact.start <= time) {
      start = Math.max(start, contact.start);
      end = Math.min(end, contact.end);
      delay += contact.delay;
      loss += coding.loss.of(contact.loss);
    } else {
      up = false;
      start = Math.max(start, next > 0 ? contacts[next - 1].end : 0);
      end = Math.min(end, contact ? contact.start : Infinity);
    }
  }
  return { start, end, up, serves: up && delay <= transfer.maxDelay && loss <= transfer.maxLoss };
}

/**
 * The interval around `time` in which the route is up and within the limits on loss and delay; empty if it is not at
 * `time`. It is followed no further than the transfer's own window, or than the one given.
 */
export function validityOf(
  topology: Topology,
  transfer: Transfer,
  coding: Coding,
  route: Route,
  time: number,
  { release, deadline }: Pick<Transfer, 'release' | 'deadline'> = transfer,
): Interval {
  let { start, end, serves } = spellAt(topology, transfer, coding, route, time);
  if (!serves) return { start: time, end: time };
  while (end < deadline) {
    const next = spellAt(topology, transfer, coding, route, end);
    if (!next.serves) break;
    end = next.end;
  }
  while (start > release) {
    const previous = spellAt(topology, transfer, coding, route, start - 1);
    if (!previous.serves) break;
    start = previous.start;
  }
  return { start, end };
}

/** Every route that could serve the whole transfer, unless there are more than `most` or it could gain by moving. */
export function alternativesOf(
  network: Network,
  transfer: Transfer,
  mode: number,
  most: number,
): Alternative<Route>[] | undefined {
  const { topology } = network;
  const coding = codingIn(transfer, mode);
  const limits = new Limits(network, transfer, coding, hopLimitIn(transfer, mode));
  const found: Alternative<Route>[] = [];
  const route: number[] = [];
  const visited = new Set([transfer.source]);
  const meter = { spells: 0 };
  let steps = 1000 + 100 * most;

  const extend = (node: number, delay: number, loss: number): boolean => {
    if (node === transfer.target) {
      if (meter.spells > MOST_SPELLS) return false;
      const windows = windowsOf(topology, transfer, coding, route, meter);
      if (windows.length > 0) found.push({ state: [...route], windows });
      return found.length <= (transfer.pinned ? most : Math.min(1, most));
    }
    for (const number of topology.outgoing[node]) {
      const arc = topology.arcs[number];
      const lost = loss + coding.loss.of(arc.loss);
      if (visited.has(arc.to) || !limits.admit(number) || !fits(coding.load, arc.capacity)) continue;
      if (!limits.allow(arc.to, route.length + 1, delay + arc.delay, lost)) continue;
      visited.add(arc.to);
      route.push(number);
      if (steps-- === 0 || route.length > MOST_HOPS || !extend(arc.to, delay + arc.delay, lost)) return false;
      route.pop();
      visited.delete(arc.to);
    }
    return true;
  };
  return extend(transfer.source, 0, 0) ? found.sort((a, b) => a.state.length - b.state.length) : undefined;
}

function windowsOf(
  topology: Topology,
  transfer: Transfer,
  coding: Coding,
  route: Route,
  meter: { spells: number },
): Interval[] {
  const windows: Interval[] = [];
  for (let time = transfer.release; time < transfer.deadline; meter.spells++) {
    const spell = spellAt(topology, transfer, coding, route, time);
    const window = spell.serves ? validityOf(topology, transfer, coding, route, time) : undefined;
    if (window) windows.push(window);
    time = (window ?? spell).end;
  }
  return windows;
}
