import type { Link, Mission, PlannedFlow } from 'amundsen';
import type { Span } from '../../time/clock.js';
import { stepAt } from '../../time/intervals.js';

export interface Window {
  start: number;
  end: number;
  capacity: number;
  delay: number;
}

/** A flow's stay on a link. The rate includes FEC. */
export interface Use {
  flow: string;
  start: number;
  end: number;
  rate: number;
}

/** One direction of a link, with all that the plan puts on it. */
export interface Channel {
  id: string;
  from: string;
  to: string;
  /** In order of time. */
  windows: Window[];
  uses: Use[];
  /** The load is `loads[i]` from `times[i]` until the next time. */
  times: number[];
  loads: number[];
  /** The greatest share of the capacity in use at any instant. */
  peak: number;
  /** The share that is used of all that the link could carry until the last flow ends. */
  mean: number;
}

export function channelsOf(
  mission: Mission,
  flows: readonly Pick<PlannedFlow, 'id' | 'fec' | 'segments'>[],
): Map<string, Channel> {
  const channels = new Map<string, Channel>();
  for (const link of mission.links) {
    const windows = windowsOf(link);
    for (const ends of directionsOf(link)) {
      channels.set(ends.id, { ...ends, windows, uses: [], times: [], loads: [], peak: 0, mean: 0 });
    }
  }
  for (const flow of flows) {
    for (const { start, end, links, rate } of flow.segments) {
      const use = { flow: flow.id, start, end, rate: rate * overhead(flow) };
      for (const link of links) channels.get(link)?.uses.push(use);
    }
  }
  const last = flows.reduce((latest, { segments }) => Math.max(latest, segments.at(-1)?.end ?? 0), 0);
  for (const channel of channels.values()) addLoads(channel, last);
  return channels;
}

export function overhead({ fec }: Pick<PlannedFlow, 'fec'>): number {
  return fec ? (fec.source + fec.parity) / fec.source : 1;
}

export function windowAt({ windows }: Channel, time: number): Window | undefined {
  return windows.find(({ start, end }) => start <= time && time < end);
}

export function loadAt({ times, loads }: Channel, time: number): number {
  return loads[stepAt(times, time)] ?? 0;
}

export function flowsAt({ uses }: Channel, time: number): string[] {
  return uses.filter(({ start, end }) => start <= time && time < end).map(({ flow }) => flow);
}

export function outagesOf({ windows }: Channel): Span[] {
  const gaps = [...windows, { start: Infinity }].map(({ start }, i): Span => [windows[i - 1]?.end ?? 0, start]);
  return gaps.filter(([start, end]) => start < end);
}

export function directionsOf({ id, from, to, duplex }: Link): Pick<Channel, 'id' | 'from' | 'to'>[] {
  const forward = { id: id ?? `${from}-${to}`, from, to };
  return duplex
    ? [forward, { id: id === undefined ? `${to}-${from}` : `${id}:reverse`, from: to, to: from }]
    : [forward];
}

function windowsOf({ available = [[0, null]], capacity = 0, delay = 0 }: Link): Window[] {
  return available
    .map((given) => (Array.isArray(given) ? { start: given[0], end: given[1] } : given))
    .map((own) => ({
      start: own.start,
      end: own.end ?? Infinity,
      capacity: own.capacity ?? capacity,
      delay: own.delay ?? delay,
    }))
    .sort((a, b) => a.start - b.start);
}

function addLoads(channel: Channel, last: number): void {
  const { uses, windows, times, loads } = channel;
  if (uses.length === 0) return;
  const changes = uses.flatMap(({ start, end, rate }) => [
    { time: start, rate, flows: 1 },
    { time: end, rate: -rate, flows: -1 },
  ]);
  // The capacity may change under a steady load.
  for (const { start } of windows) changes.push({ time: start, rate: 0, flows: 0 });
  changes.sort((a, b) => a.time - b.time);
  const opens = windows.map(({ start }) => start);
  let [load, running] = [0, 0];
  changes.forEach(({ time, rate, flows }, i) => {
    running += flows;
    // Counting the flows keeps rounding from leaving a load on an idle link.
    load = running === 0 ? 0 : load + rate;
    if (changes[i + 1]?.time === time) return;
    times.push(time);
    loads.push(load);
    if (load > 0) channel.peak = Math.max(channel.peak, load / (windows[stepAt(opens, time)]?.capacity ?? 0));
  });
  const within = (start: number, end: number): number => Math.max(0, Math.min(end, last) - start);
  const offered = windows.reduce((sum, { start, end, capacity }) => sum + capacity * within(start, end), 0);
  const carried = uses.reduce((sum, { start, end, rate }) => sum + rate * within(start, end), 0);
  channel.mean = offered > 0 ? carried / offered : 0;
}
