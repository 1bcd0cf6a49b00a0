// The checker's own reading of a mission. It repeats the planner's on purpose: a fault in one shows against the other.
import type { FecOption, Flow, Mission } from '../model/mission.js';
import { micros } from './fault.js';

/** Times are in microseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
  readonly capacity: number;
  readonly loss: number;
  readonly delay: number;
}

export interface DirectedLink {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** When it is up, in order of time. */
  readonly periods: readonly Period[];
}

export function directedLinks(mission: Mission): Map<string, DirectedLink> {
  const links = new Map<string, DirectedLink>();
  for (const { id, from, to, duplex, available = [[0, null]], capacity = 0, loss = 0, delay = 0 } of mission.links) {
    const periods = available.map((window): Period => {
      const values = { capacity, loss, delay };
      if (Array.isArray(window))
        return { start: micros(window[0]), end: micros(window[1]), ...values, delay: micros(delay) };
      return {
        start: micros(window.start),
        end: micros(window.end),
        capacity: window.capacity ?? capacity,
        loss: window.loss ?? loss,
        delay: micros(window.delay ?? delay),
      };
    });
    const up = periods.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
    const forward = id ?? `${from}-${to}`;
    const reverse = id === undefined ? `${to}-${from}` : `${id}:reverse`;
    links.set(forward, { id: forward, from, to, periods: up });
    if (duplex) links.set(reverse, { id: reverse, from: to, to: from, periods: up });
  }
  return links;
}

export function periodAt({ periods }: DirectedLink, time: number): Period | undefined {
  let [low, high] = [0, periods.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (time < periods[middle].start) high = middle - 1;
    else if (time >= periods[middle].end) low = middle + 1;
    else return periods[middle];
  }
  return undefined;
}

/** The rate that a flow needs, and its limits on time in microseconds. */
export function needsOf(flow: Flow, mission: Mission) {
  const latest = Math.min(flow.deadline ?? Infinity, mission.horizon ?? Infinity);
  let [shortest, longest] = [0, Infinity];
  if (Array.isArray(flow.duration)) [shortest, longest] = [flow.duration[0], flow.duration[1] ?? Infinity];
  else if (flow.duration !== undefined) shortest = longest = flow.duration;
  else if (flow.rate === undefined) shortest = longest = latest - (flow.release ?? 0);
  const rate = flow.rate ?? (flow.volume ?? 0) / shortest;
  if (flow.rate !== undefined && flow.volume !== undefined) shortest = Math.max(shortest, flow.volume / rate);
  return {
    rate,
    shortest: Math.max(1, micros(shortest)),
    longest: micros(longest),
    release: Math.max(0, micros(flow.release, 0)),
    deadline: micros(latest),
  };
}

export function lossAfter(fec: FecOption | undefined, loss: number): number {
  if (!fec || loss <= 0 || loss >= 1) return loss;
  const n = fec.source + fec.parity;
  let sum = 0;
  for (let i = 0, logChoose = 0; i < fec.source; logChoose += Math.log(n - i) - Math.log(i + 1), i++) {
    sum += Math.exp(logChoose + i * Math.log1p(-loss) + (n - i) * Math.log(loss)) * (1 - i / n);
  }
  return sum;
}
