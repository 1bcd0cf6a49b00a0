import type { Plan } from '../model/plan.js';
import { at, micros, type Report } from './fault.js';
import type { Schedules } from './schedules.js';

/** By event: the events that it bounds, each followed by the most that it can be later. */
type Edges = number[][];

/**
 * All solutions of a plan's control network, with the number of each event name; undefined, after a report, if the
 * printed times are none of them.
 */
export function readControl(
  plan: Plan,
  report: Report,
): { schedules: Schedules; numbers: Map<string, number> } | undefined {
  const numbers = new Map([['origin', 0]]);
  const times = [0];
  const number = (name: string, time: number): number => {
    if (!numbers.has(name)) numbers.set(name, times.push(time) - 1);
    return numbers.get(name) as number;
  };
  for (const { id, segments } of plan.flows) {
    for (const { start, end, events } of segments) {
      for (const [i, time] of [micros(start), micros(end)].entries()) {
        const other = times[number(events[i], time)];
        if (other === time) continue;
        const message = `Event ${events[i]} of ${id} is at ${at(time)}, and elsewhere at ${at(other)}.`;
        return void report({ kind: 'control', message, flows: [id], time });
      }
    }
  }
  const printed = times.length;
  const bounds = plan.control.map(({ from, to, min, max }) => ({
    from: number(from, 0),
    to: number(to, 0),
    min: micros(min, -Infinity),
    max: micros(max),
  }));
  // Events that no segment names take their earliest times.
  for (let round = printed, changed = times.length > printed; changed && round <= times.length; round++) {
    changed = false;
    const raise = (event: number, time: number): void => {
      if (event < printed || time <= times[event]) return;
      times[event] = time;
      changed = true;
    };
    for (const { from, to, min, max } of bounds) {
      raise(to, times[from] + min);
      raise(from, times[to] - max);
    }
  }
  const forward: Edges = times.map((_, event) => (event > 0 ? [0, 0] : []));
  for (const [i, { from, to, min, max }] of bounds.entries()) {
    const gap = times[to] - times[from];
    if (gap < min || gap > max) {
      const names = plan.control[i];
      const message = `The printed times do not solve the control network: from ${names.from} to ${names.to} is ${at(gap)}.`;
      return void report({ kind: 'control', message, flows: [], time: times[to] });
    }
    if (max < Infinity) forward[from].push(to, max);
    if (min > -Infinity) forward[to].push(from, -min);
  }
  return { schedules: new ControlNetwork(forward, times), numbers };
}

class ControlNetwork implements Schedules {
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(
    private readonly edges: Edges,
    private readonly times: readonly number[],
  ) {
    const reverse: Edges = times.map(() => []);
    edges.forEach((list, from) => {
      for (let i = 0; i < list.length; i += 2) reverse[list[i]].push(from, list[i + 1]);
    });
    this.high = new Float64Array(times.length).fill(Infinity);
    this.low = new Float64Array(times.length);
    for (const [event, distance] of distancesFrom(0, edges, times, 1)) this.high[event] = distance;
    for (const [event, distance] of distancesFrom(0, reverse, times, -1)) this.low[event] = 0 - distance;
  }

  earliest(event: number): number {
    return this.low[event];
  }

  latest(event: number): number {
    return this.high[event];
  }

  most(from: number, to: number, enough: number): number {
    let most = from === to ? 0 : this.high[to] - this.low[from];
    const direct = this.edges[from];
    if (from === 0 || to === 0) return most;
    for (let i = 0; i < direct.length && most > enough; i += 2)
      if (direct[i] === to) most = Math.min(most, direct[i + 1]);
    if (most <= enough || this.times[to] - this.times[from] === most) return most;
    return Math.min(most, distancesFrom(from, this.edges, this.times, 1).get(to) ?? Infinity);
  }

  directlyBefore(event: number): number[] {
    const direct = this.edges[event];
    const before = [event];
    for (let i = 0; i < direct.length; i += 2) if (direct[i + 1] <= 0) before.push(direct[i]);
    return before;
  }

  allBefore(event: number): number[] {
    return [...distancesFrom(event, this.edges, this.times, 1)].flatMap(([other, most]) => (most <= 0 ? [other] : []));
  }
}

/**
 * Dijkstra's search, on weights that a known solution makes non-negative. Paths through the origin are left out unless
 * they start there: the earliest and latest times stand for them.
 */
function distancesFrom(source: number, edges: Edges, times: readonly number[], sign: number): Map<number, number> {
  const distances = new Map<number, number>();
  const queue = new Queue();
  for (queue.push(0, source); queue.slacks.length > 0; ) {
    const [slack, event] = [queue.slacks[0], queue.events[0]];
    queue.pop();
    if (distances.has(event)) continue;
    distances.set(event, slack + sign * (times[event] - times[source]));
    const list = edges[event];
    for (let i = 0; i < list.length; i += 2) {
      const next = list[i];
      if (next !== 0 && !distances.has(next))
        queue.push(slack + list[i + 1] - sign * (times[next] - times[event]), next);
    }
  }
  return distances;
}

/** Events in a binary heap, the one with the least slack on top. */
class Queue {
  readonly slacks: number[] = [];
  readonly events: number[] = [];

  push(slack: number, event: number): void {
    let hole = this.slacks.length;
    while (hole > 0 && this.slacks[(hole - 1) >> 1] > slack) hole = this.fill(hole, (hole - 1) >> 1);
    this.slacks[hole] = slack;
    this.events[hole] = event;
  }

  pop(): void {
    const { slacks } = this;
    const last = slacks.length - 1;
    let hole = 0;
    while (2 * hole + 1 < last) {
      const child = 2 * hole + (slacks[2 * hole + 2] < slacks[2 * hole + 1] ? 2 : 1);
      if (slacks[child] >= slacks[last]) break;
      hole = this.fill(hole, child);
    }
    this.fill(hole, last);
    slacks.pop();
    this.events.pop();
  }

  private fill(hole: number, from: number): number {
    this.slacks[hole] = this.slacks[from];
    this.events[hole] = this.events[from];
    return from;
  }
}
