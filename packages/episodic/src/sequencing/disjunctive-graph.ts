import { type Arcs, arcsOf } from './arcs.js';
import type { Project } from './project.js';

/**
 * By activity, the machine that it runs on, or −1. Undefined unless every resource that can be overloaded serves one
 * activity at a time, and no activity needs two of those.
 */
export function machinesOf({ activities, capacities }: Project): Int32Array | undefined {
  const amounts = capacities.map((): number[] => []);
  for (const { uses } of activities) for (const { resource, amount } of uses) amounts[resource].push(amount);
  const scarce = amounts.map((list, resource) => list.reduce((a, b) => a + b, 0) > capacities[resource]);
  for (const [resource, list] of amounts.entries()) {
    const [least, next] = list.sort((a, b) => a - b);
    if (scarce[resource] && least + next <= capacities[resource]) return undefined;
  }
  const needs = activities.map(({ uses }) => uses.filter((use) => scarce[use.resource]));
  return needs.some((uses) => uses.length > 1) ? undefined : Int32Array.from(needs, ([use]) => use?.resource ?? -1);
}

/** The larger of two whole numbers without a branch, which the processor would guess wrong half of the time. */
export function larger(a: number, b: number): number {
  return a + (b - a + Math.abs(b - a)) * 0.5;
}

/**
 * One direction of time in the graph. Forwards, `through[a]` is the earliest end of `a`; backwards, it is the time
 * from the start of `a` to the end of the schedule.
 */
export class Direction {
  /** The activity before each on its machine, seen in this direction, or the graph's `none`. */
  readonly previous: Int32Array;
  /** The longest path through each activity, its own duration included. */
  readonly through: Float64Array;
  /** The longest path up to each activity whose last arc is a precedence. */
  readonly ready: Float64Array;

  constructor(
    readonly arcs: Arcs,
    private readonly release: Float64Array,
    private readonly duration: Float64Array,
  ) {
    this.previous = new Int32Array(duration.length + 1);
    this.through = new Float64Array(duration.length + 1);
    this.ready = new Float64Array(duration.length);
  }

  /** Recomputes the paths for the positions of `order` from `from` up to, but without, `to`. */
  update(order: Int32Array, from: number, to: number, step: number): void {
    const { previous, through, ready, release, duration } = this;
    const { first, other, gap } = this.arcs;
    for (let i = from; i !== to; i += step) {
      const a = order[i];
      let time = release[a];
      for (let k = first[a], last = first[a + 1]; k < last; k++) {
        const arrival = through[other[k]] + gap[k];
        if (arrival > time) time = arrival;
      }
      ready[a] = time;
      through[a] = larger(time, through[previous[a]]) + duration[a];
    }
  }
}

/** An order of the activities on each machine, with its longest paths kept up to date as activities move. */
export class DisjunctiveGraph {
  /** Stands for no activity; paths through it have no length. */
  readonly none: number;
  readonly duration: Float64Array;
  readonly forward: Direction;
  readonly backward: Direction;
  /** All activities, in an order that respects precedences and machines. */
  readonly order: Int32Array;
  /** The activities without a successor by precedence: one of them ends last. */
  readonly finals: Int32Array;
  makespan = 0;
  private readonly position: Int32Array;
  private readonly carried: Uint8Array;
  private readonly buffer: Int32Array;

  constructor(
    project: Project,
    readonly machine: Int32Array,
  ) {
    const { activities } = project;
    const size = activities.length;
    const successors = arcsOf(project, 'successors');
    const releases = Float64Array.from(activities, (activity) => activity.release);
    this.none = size;
    this.duration = Float64Array.from(activities, (activity) => activity.duration);
    this.forward = new Direction(arcsOf(project, 'predecessors'), releases, this.duration);
    this.backward = new Direction(successors, new Float64Array(size), this.duration);
    this.order = new Int32Array(size);
    this.finals = Int32Array.from(activities.keys()).filter((a) => successors.first[a] === successors.first[a + 1]);
    this.position = new Int32Array(size);
    this.carried = new Uint8Array(size + 1);
    this.buffer = new Int32Array(size);
  }

  /** Sequences every machine as in `order`, which must respect the precedences. */
  load(order: Int32Array): void {
    const { machine, none } = this;
    const last: number[] = [];
    this.order.set(order);
    for (let i = 0; i < none; i++) {
      const a = order[i];
      this.position[a] = i;
      this.link(last[machine[a]] ?? none, a, this.forward, this.backward);
      this.backward.previous[a] = none;
      if (machine[a] >= 0) last[machine[a]] = a;
    }
    this.update(0, none - 1);
  }

  starts(): Float64Array {
    return this.duration.map((duration, a) => this.forward.through[a] - duration);
  }

  /** Moves `a` just past `target` on their machine. If that would close a cycle it does nothing and returns false. */
  move(a: number, target: number): boolean {
    const { order, position, carried, buffer } = this;
    const from = position[a];
    const to = position[target];
    const step = from < to ? 1 : -1;
    const along = from < to ? this.forward : this.backward;
    const against = from < to ? this.backward : this.forward;
    const { first, other } = along.arcs;

    // Whatever lies between the two and has to follow `a` is carried along with it.
    let count = 0;
    buffer[count++] = a;
    carried[a] = 1;
    for (let i = from + step; i !== to + step; i += step) {
      const b = order[i];
      let follows = along.previous[b] === a ? 0 : carried[along.previous[b]];
      for (let k = first[b]; k < first[b + 1]; k++) follows |= carried[other[k]];
      carried[b] = follows;
      buffer[count] = b;
      count += follows;
    }
    const acyclic = carried[target] === 0;
    if (acyclic) {
      let next = from;
      for (let i = from; i !== to + step; i += step) {
        const b = order[i];
        order[next] = b;
        position[b] = next;
        next += step * (1 - carried[b]);
      }
      for (let k = 0; k < count; k++, next += step) {
        order[next] = buffer[k];
        position[buffer[k]] = next;
      }
      this.link(along.previous[a], against.previous[a], along, against);
      this.link(a, against.previous[target], along, against);
      this.link(target, a, along, against);
      this.update(Math.min(from, to), Math.max(from, to));
    }
    for (let k = 0; k < count; k++) carried[buffer[k]] = 0;
    return acyclic;
  }

  private link(before: number, after: number, along: Direction, against: Direction): void {
    along.previous[after] = before;
    against.previous[before] = after;
  }

  private update(firstChanged: number, lastChanged: number): void {
    const { finals, forward } = this;
    forward.update(this.order, firstChanged, this.none, 1);
    this.backward.update(this.order, lastChanged, -1, -1);
    let makespan = 0;
    for (let i = 0; i < finals.length; i++) makespan = Math.max(makespan, forward.through[finals[i]]);
    this.makespan = makespan;
  }
}
