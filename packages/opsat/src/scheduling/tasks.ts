import type { Engine } from '../core/engine.js';
import { magnitude, requireExact } from '../core/exact.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';

/** It runs over `[start, start + duration)`, unless `present` is false. */
export interface Task {
  start: IntVar;
  duration: IntVar;
  present?: Lit;
}

/**
 * Tasks and a snapshot of their windows. Each counts with its least duration, which only relaxes a resource. With
 * time `mirrored`, a rule that raises starts lowers ends.
 */
export class Tasks {
  readonly count: number;
  readonly start: Int32Array;
  readonly duration: Int32Array;
  readonly present: Int32Array;
  /** Least durations; 0 for a task that is absent. */
  readonly length: Float64Array;
  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  readonly earliestEnd: Float64Array;
  readonly latestEnd: Float64Array;

  constructor(
    private readonly engine: Engine,
    tasks: readonly Task[],
    private readonly mirrored: boolean,
  ) {
    const reach = tasks.reduce((most, task) => Math.max(most, magnitude(engine, task.start)), 0);
    const longest = tasks.reduce((most, task) => Math.max(most, engine.rootMax(task.duration)), 0);
    requireExact(reach + 2 * longest, 'The end of a task');
    this.count = tasks.length;
    this.start = Int32Array.from(tasks, (task) => (mirrored ? task.start ^ 1 : task.start));
    this.duration = Int32Array.from(tasks, (task) => task.duration);
    this.present = Int32Array.from(tasks, (task) => task.present ?? TRUE);
    this.length = new Float64Array(this.count);
    this.earliestStart = new Float64Array(this.count);
    this.latestStart = new Float64Array(this.count);
    this.earliestEnd = new Float64Array(this.count);
    this.latestEnd = new Float64Array(this.count);
  }

  watch(theory: number): void {
    const { engine } = this;
    for (let task = 0; task < this.count; task++) {
      engine.watchMin(this.start[task], theory, task);
      engine.watchMax(this.start[task], theory, task);
      engine.watchMin(this.duration[task], theory, task);
      if (this.present[task] !== TRUE) engine.watchLit(this.present[task], theory, task);
    }
  }

  refresh(): void {
    for (let task = 0; task < this.count; task++) this.refreshOne(task);
  }

  refreshOne(task: number): void {
    const { lower, truth } = this.engine.trail;
    const least = lower[this.duration[task]];
    const length = least < 0 || truth[this.present[task]] < 0 ? 0 : least;
    const shift = this.mirrored ? length : 0;
    const earliest = lower[this.start[task]] - shift;
    const latest = -lower[this.start[task] ^ 1] - shift;
    this.length[task] = length;
    this.earliestStart[task] = earliest;
    this.latestStart[task] = latest;
    this.earliestEnd[task] = earliest + length;
    this.latestEnd[task] = latest + length;
  }

  isPresent(task: number): boolean {
    return this.engine.isTrue(this.present[task]);
  }

  becauseLength(task: number): void {
    const { engine } = this;
    if (this.length[task] > engine.rootMin(this.duration[task]))
      engine.becauseMin(this.duration[task], this.length[task]);
  }

  /** States that the task is present, with its length. */
  becauseRuns(task: number): void {
    if (this.present[task] !== TRUE) this.engine.because(this.present[task]);
    this.becauseLength(task);
  }

  becauseStartsFrom(task: number, time: number): void {
    this.engine.becauseMin(this.start[task], time + this.shift(task));
  }

  becauseStartsBy(task: number, time: number): void {
    this.engine.becauseMax(this.start[task], time + this.shift(task));
  }

  /** Deduces, from the reason just stated, that the task starts at `time` or later, or else that it is absent. */
  delay(task: number, time: number): boolean {
    if (this.isPresent(task)) {
      this.becauseRuns(task);
      return this.engine.setMin(this.start[task], time + this.shift(task));
    }
    this.becauseStartsBy(task, time - 1);
    return this.exclude(task);
  }

  /** Whether `delay` has anything to deduce. */
  canDelay(task: number, time: number): boolean {
    return time > (this.isPresent(task) ? this.earliestStart[task] : this.latestStart[task]);
  }

  exclude(task: number): boolean {
    this.becauseLength(task);
    return this.engine.imply(this.present[task] ^ 1);
  }

  private shift(task: number): number {
    return this.mirrored ? this.length[task] : 0;
  }
}

export function identity(count: number): Int32Array {
  return Int32Array.from({ length: count }, (_, i) => i);
}

/** Sorts indices by their keys. An order changes little between runs, so insertion comes first. */
export function sortBy(order: Int32Array, keys: Float64Array): void {
  let allowance = 64 + 16 * order.length;
  for (let i = 1; i < order.length; i++) {
    const item = order[i];
    const key = keys[item];
    let at = i;
    for (; at > 0 && keys[order[at - 1]] > key; at--) order[at] = order[at - 1];
    order[at] = item;
    allowance -= i - at;
    if (allowance < 0) {
      order.sort((a, b) => keys[a] - keys[b]);
      return;
    }
  }
}
