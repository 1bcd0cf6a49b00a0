import type { Engine } from '../core/engine.js';
import type { Theory } from '../core/theory.js';
import { identity, sortBy, type Tasks } from './tasks.js';

/** On one machine, a task follows all those that must start before it can end (Vilím, 2004). */
export class DetectablePrecedences implements Theory {
  private readonly byEnd: Int32Array;
  private readonly byLatestStart: Int32Array;
  /** The predecessors found so far, by earliest start. */
  private readonly before: Int32Array;
  private size = 0;
  /** The predecessors before this place are done before the next begins, and delay nothing. */
  private settled = 0;

  constructor(
    private readonly engine: Engine,
    private readonly tasks: Tasks,
  ) {
    this.byEnd = identity(tasks.count);
    this.byLatestStart = identity(tasks.count);
    this.before = new Int32Array(tasks.count);
    tasks.watch(engine.addTheory(this, 2));
  }

  propagate(): boolean {
    const { tasks, byEnd, byLatestStart } = this;
    const { earliestEnd, latestStart, length, count } = tasks;
    tasks.refresh();
    sortBy(byEnd, earliestEnd);
    sortBy(byLatestStart, latestStart);
    this.engine.charge(0.08 * count);
    this.size = this.settled = 0;
    let next = 0;
    for (let i = 0; i < count; i++) {
      const task = byEnd[i];
      if (length[task] === 0) continue;
      for (; next < count && latestStart[byLatestStart[next]] < earliestEnd[task]; next++) {
        const other = byLatestStart[next];
        if (length[other] > 0 && tasks.isPresent(other)) this.insert(other);
      }
      if (this.size > 0 && !this.follow(task)) return false;
    }
    return true;
  }

  private insert(task: number): void {
    const { before } = this;
    const { earliestStart } = this.tasks;
    let at = this.size++;
    for (; at > 0 && earliestStart[before[at - 1]] > earliestStart[task]; at--) before[at] = before[at - 1];
    before[at] = task;
    if (at <= this.settled) this.settled = 0;
  }

  private follow(task: number): boolean {
    const { tasks, before, size } = this;
    const { earliestStart, length } = tasks;
    let critical = this.settled;
    let time = -Infinity;
    let skipped = false;
    for (let i = critical; i < size; i++) {
      const other = before[i];
      if (other === task) skipped = true;
      else if (earliestStart[other] >= time) {
        critical = i;
        time = earliestStart[other] + length[other];
        if (!skipped) this.settled = i;
      } else time += length[other];
    }
    if (!tasks.canDelay(task, time)) return true;
    for (let i = critical; i < size; i++) {
      const other = before[i];
      if (other === task) continue;
      tasks.becauseRuns(other);
      tasks.becauseStartsFrom(other, earliestStart[before[critical]]);
      tasks.becauseStartsBy(other, tasks.earliestEnd[task] - 1);
    }
    this.engine.charge(0.04 * (size - critical));
    tasks.becauseStartsFrom(task, earliestStart[task]);
    return tasks.delay(task, time);
  }
}
