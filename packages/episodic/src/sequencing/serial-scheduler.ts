import { type Arcs, arcsOf } from './arcs.js';
import type { Project } from './project.js';

/** Turns an order into a schedule: each activity in turn goes to the first time at which it fits. */
export class SerialScheduler {
  readonly predecessors: Arcs;
  readonly successors: Arcs;
  /** By activity, from the last pass and in its direction of time. */
  readonly ends: Float64Array;
  readonly duration: Float64Array;
  private readonly release: Float64Array;
  private readonly capacities: Float64Array;
  /** The uses of activity `a` fill the indices from `firstUse[a]` to `firstUse[a + 1]`. */
  private readonly firstUse: Int32Array;
  private readonly resource: Int32Array;
  private readonly amount: Float64Array;

  // The free capacity as a linked list of steps in order of time. Step 0 is at time 0, step 1 at Infinity.
  private readonly time: Float64Array;
  private readonly next: Int32Array;
  private readonly free: Float64Array;
  private steps = 0;
  /** By activity: a step at or before its end, from which its successors look for room. */
  private readonly endStep: Int32Array;

  constructor(project: Project) {
    const { activities, capacities } = project;
    const uses = activities.flatMap((activity) => activity.uses);
    this.predecessors = arcsOf(project, 'predecessors');
    this.successors = arcsOf(project, 'successors');
    this.ends = new Float64Array(activities.length);
    this.duration = Float64Array.from(activities, (activity) => activity.duration);
    this.release = Float64Array.from(activities, (activity) => activity.release);
    this.capacities = Float64Array.from(capacities);
    this.firstUse = new Int32Array(activities.length + 1);
    for (const [a, { uses }] of activities.entries()) this.firstUse[a + 1] = this.firstUse[a] + uses.length;
    this.resource = Int32Array.from(uses, (use) => use.resource);
    this.amount = Float64Array.from(uses, (use) => use.amount);
    this.time = new Float64Array(2 * activities.length + 2);
    this.next = new Int32Array(this.time.length);
    this.free = new Float64Array(this.time.length * capacities.length);
    this.endStep = new Int32Array(activities.length);
  }

  /** Schedules the activities in `order` and returns the makespan. Backwards, time runs from the end of the project. */
  pass(order: Int32Array, forwards: boolean): number {
    const { ends, endStep, duration, time, next } = this;
    const { first, other, gap } = forwards ? this.predecessors : this.successors;
    time[1] = Infinity;
    next[0] = 1;
    this.steps = 2;
    this.free.set(this.capacities);
    let makespan = 0;
    for (let i = 0; i < order.length; i++) {
      const a = order[i];
      let ready = forwards ? this.release[a] : 0;
      let step = 0;
      for (let k = first[a]; k < first[a + 1]; k++) {
        if (ends[other[k]] + gap[k] <= ready) continue;
        ready = ends[other[k]] + gap[k];
        step = endStep[other[k]];
      }
      while (time[next[step]] <= ready) step = next[step];
      endStep[a] = step;
      ends[a] = ready + duration[a];
      if (this.firstUse[a] < this.firstUse[a + 1]) this.place(a, ready, step);
      if (ends[a] > makespan) makespan = ends[a];
    }
    return makespan;
  }

  /** Reorders for a pass in the other direction: whatever ended last comes first. */
  turn(order: Int32Array): void {
    const { ends } = this;
    order.reverse();
    for (let i = 1; i < order.length; i++) {
      const a = order[i];
      let j = i;
      for (; j > 0 && ends[order[j - 1]] < ends[a]; j--) order[j] = order[j - 1];
      order[j] = a;
    }
  }

  private place(a: number, ready: number, readyStep: number): void {
    const { time, next, free, resource, amount } = this;
    const width = this.capacities.length;
    const from = this.firstUse[a];
    const to = this.firstUse[a + 1];
    const duration = this.duration[a];
    let start = ready;
    let step = readyStep;
    for (let at = step; time[at] < start + duration; at = next[at]) {
      for (let k = from; k < to; k++) {
        if (free[at * width + resource[k]] >= amount[k]) continue;
        step = next[at];
        start = time[step];
        break;
      }
    }
    const end = start + duration;
    if (time[step] < start) step = this.split(step, start);
    for (; time[step] < end; step = next[step]) {
      if (time[next[step]] > end) this.split(step, end);
      for (let k = from; k < to; k++) free[step * width + resource[k]] -= amount[k];
    }
    this.ends[a] = end;
    this.endStep[a] = step;
  }

  private split(step: number, at: number): number {
    const { free, next } = this;
    const width = this.capacities.length;
    const added = this.steps++;
    this.time[added] = at;
    next[added] = next[step];
    next[step] = added;
    for (let r = 0; r < width; r++) free[added * width + r] = free[step * width + r];
    return added;
  }
}
