import type { Plan } from '../model/plan.js';
import { Distances, type Edges } from './distances.js';
import { at, micros, type Report } from './fault.js';
import type { Schedules } from './schedules.js';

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
    const known = numbers.get(name);
    if (known !== undefined) return known;
    numbers.set(name, times.length);
    return times.push(time) - 1;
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
  private readonly distances: Distances;

  constructor(
    private readonly edges: Edges,
    private readonly times: readonly number[],
  ) {
    const reverse: Edges = times.map(() => []);
    edges.forEach((list, from) => {
      for (let i = 0; i < list.length; i += 2) reverse[list[i]].push(from, list[i + 1]);
    });
    this.distances = new Distances(edges, times, 1);
    this.high = this.distances.from(0).to.slice();
    // Every event has an edge to the origin.
    this.low = new Distances(reverse, times, -1).from(0).to.map((distance) => 0 - distance);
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
    return Math.min(most, this.distances.from(from).to[to]);
  }

  directlyBefore(event: number): number[] {
    const direct = this.edges[event];
    const before = [event];
    for (let i = 0; i < direct.length; i += 2) if (direct[i + 1] <= 0) before.push(direct[i]);
    return before;
  }

  allBefore(event: number): number[] {
    const { reached, to } = this.distances.from(event);
    return reached.filter((other) => to[other] <= 0);
  }
}
