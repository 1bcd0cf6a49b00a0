import type { Engine } from '../core/engine.js';
import { requireExact } from '../core/exact.js';
import { type IntVar, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { Profile } from './profile.js';
import { type Task, Tasks } from './tasks.js';

export interface CumulativeTask extends Task {
  demand: IntVar;
}

/** A task crosses a full stretch in steps of its own length, which learn best, unless that takes more than this many. */
const MAX_STEPS = 4;

/** At every time, the demands of the present tasks that run then sum to at most `capacity`. None may be negative. */
export function postCumulative(engine: Engine, tasks: readonly CumulativeTask[], capacity: IntVar): void {
  if (tasks.some((task) => engine.rootMin(task.demand) < 0)) throw new RangeError('A demand cannot be negative');
  const users = tasks.filter((task) => engine.rootMax(task.demand) > 0 && engine.rootMax(task.duration) > 0);
  const total = users.reduce((sum, task) => sum + engine.rootMax(task.demand), 0);
  requireExact(total, 'The demand on a resource');
  engine.addClause([engine.atLeast(capacity, 0)]);
  if (total <= engine.rootMin(capacity)) return;
  // Explanations take tasks in this order, and so are short.
  users.sort((a, b) => engine.rootMin(b.demand) - engine.rootMin(a.demand));
  new TimeTable(engine, users, capacity);
}

/** A deduction that awaits its explanation: the task cannot run in a stretch of the profile. */
interface Push {
  task: number;
  length: number;
  from: number;
  to: number;
  level: number;
}

/** Time-tabling over the parts of tasks that are certain to run, explained as by Schutt et al. (2011). */
class TimeTable implements Theory {
  private readonly id: number;
  private readonly tasks: Tasks;
  private readonly demand: Int32Array;
  private readonly use: Float64Array;
  private readonly profile: Profile;
  /** By task: 1 if its variables have changed since the last run. */
  private readonly changed: Uint8Array;
  /** After a backjump the profile only sinks, to where it was at a fixed point, but every task must be read again. */
  private stale = true;
  private checkAll = true;
  /** Whether its first run was above the root, so that a backjump may land where it has not run. */
  private late: boolean;
  // The span of time in which the profile has risen since the last run.
  private risenFrom = 0;
  private risenTo = 0;
  private readonly pushes: Push[] = [];

  constructor(
    private readonly engine: Engine,
    tasks: readonly CumulativeTask[],
    private readonly capacity: IntVar,
  ) {
    this.tasks = new Tasks(engine, tasks, false);
    this.demand = Int32Array.from(tasks, (task) => task.demand);
    this.use = new Float64Array(tasks.length);
    this.profile = new Profile(tasks.length);
    this.changed = new Uint8Array(tasks.length);
    this.late = engine.level > 0;
    this.id = engine.addTheory(this, 2);
    this.tasks.watch(this.id);
    for (const [task, demand] of this.demand.entries()) engine.watchMin(demand, this.id, task);
    engine.watchMax(capacity, this.id, -1);
  }

  notify(task: number): void {
    if (task < 0) this.checkAll = true;
    else this.changed[task] = 1;
  }

  restore(level: number): void {
    const { pushes } = this;
    while (pushes.length > 0 && pushes[pushes.length - 1].level > level) pushes.pop();
    this.stale = true;
    if (this.late) this.checkAll = true;
    if (level === 0) this.late = false;
  }

  propagate(): boolean {
    const { engine, tasks, use, changed } = this;
    const { earliestStart, latestStart, latestEnd, length, count } = tasks;
    this.updateProfile();
    const height = this.raiseCapacity();
    if (height < 0) return false;
    const limit = engine.max(this.capacity);
    const { risenFrom, risenTo } = this;
    engine.charge(0.015 * count);
    for (let task = 0; task < count; task++) {
      if (changed[task] === 0 && (earliestStart[task] >= risenTo || latestEnd[task] <= risenFrom)) continue;
      changed[task] = 0;
      if (use[task] + height <= limit || length[task] === 0) continue;
      if (use[task] > limit) {
        engine.becauseMin(this.demand[task], limit + 1);
        engine.becauseMax(this.capacity, limit);
        if (!tasks.exclude(task)) return false;
      } else if (!tasks.isPresent(task)) {
        if (!this.excludeIfBlocked(task, limit - use[task])) return false;
      } else if (earliestStart[task] < latestStart[task]) {
        engine.charge(0.05);
        if (!this.pushLater(task, limit - use[task]) || !this.pushEarlier(task, limit - use[task])) return false;
      }
    }
    return true;
  }

  private updateProfile(): void {
    const { engine, tasks, use, changed, profile, stale, checkAll } = this;
    const { latestStart, earliestEnd, count } = tasks;
    this.risenFrom = checkAll ? -Infinity : Infinity;
    this.risenTo = -this.risenFrom;
    this.stale = this.checkAll = false;
    for (let task = 0; task < count; task++) {
      if (changed[task] === 0 && !stale) continue;
      tasks.refreshOne(task);
      use[task] = engine.min(this.demand[task]);
      const from = latestStart[task];
      const to = earliestEnd[task];
      const moved = profile.place(task, from, to, tasks.isPresent(task) ? use[task] : 0);
      engine.charge(moved ? 0.1 + 0.002 * profile.stretches : 0.02);
      // After a backjump, a part can be new although the stale profile had it.
      if (changed[task] === 0 || from >= to || !(moved || stale)) continue;
      if (from < this.risenFrom) this.risenFrom = from;
      if (to > this.risenTo) this.risenTo = to;
    }
  }

  /** The capacity is at least the profile's peak. Returns that, or -1 on a conflict. */
  private raiseCapacity(): number {
    const { engine } = this;
    const { times, heights, stretches } = this.profile;
    let peak = 0;
    for (let stretch = 1; stretch < stretches; stretch++) if (heights[stretch] > heights[peak]) peak = stretch;
    if (heights[peak] <= engine.min(this.capacity)) return heights[peak];
    const time = times[peak] + Math.floor((times[peak + 1] - 1 - times[peak]) / 2);
    const load = Math.min(heights[peak], engine.max(this.capacity) + 1);
    this.becauseLoad(time, time, load, -1, false);
    return engine.setMin(this.capacity, load) ? load : -1;
  }

  /** Whether the other tasks take more than `room` in a stretch. Where the task's own part is, they do not. */
  private blocks(stretch: number, task: number, room: number): boolean {
    const { heights, times, from, to } = this.profile;
    return heights[stretch] > room && (times[stretch] < from[task] || times[stretch] >= to[task]);
  }

  private pushLater(task: number, room: number): boolean {
    const { engine, tasks } = this;
    const { times } = this.profile;
    const length = tasks.length[task];
    let start = engine.min(tasks.start[task]);
    for (let stretch = this.profile.stretchAt(start); times[stretch] < start + length; stretch++) {
      if (!this.blocks(stretch, task, room)) continue;
      const end = times[stretch + 1];
      const data = this.record(task, stretch);
      while (start < end) {
        start = end - start > MAX_STEPS * length ? end : Math.min(end, start + length);
        if (!engine.setMin(tasks.start[task], start, this.id, 2 * data)) return false;
      }
      if (engine.level === 0) this.pushes.pop();
    }
    return true;
  }

  private pushEarlier(task: number, room: number): boolean {
    const { engine, tasks } = this;
    const { times } = this.profile;
    const length = tasks.length[task];
    let end = engine.max(tasks.start[task]) + length;
    for (let stretch = this.profile.stretchAt(end - 1); times[stretch + 1] > end - length; stretch--) {
      if (this.blocks(stretch, task, room)) {
        const start = times[stretch];
        const data = this.record(task, stretch);
        while (end > start) {
          end = end - start > MAX_STEPS * length ? start : Math.max(start, end - length);
          if (!engine.setMax(tasks.start[task], end - length, this.id, 2 * data + 1)) return false;
        }
        if (engine.level === 0) this.pushes.pop();
      }
      if (stretch === 0) break;
    }
    return true;
  }

  private record(task: number, stretch: number): number {
    const { engine } = this;
    const { times } = this.profile;
    const length = this.tasks.length[task];
    return (
      this.pushes.push({ task, length, from: times[stretch], to: times[stretch + 1] - 1, level: engine.level }) - 1
    );
  }

  /** An optional task that fits nowhere in its window is absent. */
  private excludeIfBlocked(task: number, room: number): boolean {
    const { engine, tasks } = this;
    const { times, heights } = this.profile;
    const length = tasks.length[task];
    const earliest = tasks.earliestStart[task];
    const latest = tasks.latestStart[task];
    const first = this.profile.stretchAt(earliest);
    let start = earliest;
    for (let stretch = first; start <= latest; stretch++) {
      if (times[stretch] >= start + length) return true;
      if (heights[stretch] > room) start = times[stretch + 1];
    }
    start = earliest;
    for (let stretch = first; start <= latest; stretch++) {
      if (heights[stretch] <= room) continue;
      const from = Math.min(start + length, times[stretch + 1]) - 1;
      if (start === earliest) tasks.becauseStartsFrom(task, from + 1 - length);
      const to = Math.max(from, Math.min(latest, times[stretch + 1] - 1));
      this.becauseLoad(from, to, room + 1, task, false);
      start = to + 1;
    }
    tasks.becauseStartsBy(task, start - 1);
    engine.becauseMin(this.demand[task], this.use[task]);
    engine.becauseMax(this.capacity, room + this.use[task]);
    return tasks.exclude(task);
  }

  explain(data: number, view: IntVar, bound: number): void {
    const { engine, tasks } = this;
    const push = this.pushes[data >> 1];
    const { task, length } = push;
    const start = tasks.start[task];
    // The task would meet the times `from..to` if it broke the bound.
    let from: number;
    let to: number;
    if ((data & 1) === 0) {
      to = Math.max(push.from, bound - 1);
      from = Math.min(to, engine.minBefore(view) + length - 1);
      engine.becauseMin(start, from + 1 - length);
    } else {
      from = Math.min(push.to, length - bound);
      to = Math.max(from, engine.maxBefore(start));
      engine.becauseMax(start, to);
    }
    const use = engine.minBefore(this.demand[task]);
    const limit = engine.maxBefore(this.capacity);
    if (tasks.present[task] !== TRUE) engine.because(tasks.present[task]);
    engine.becauseMin(tasks.duration[task], length);
    engine.becauseMin(this.demand[task], use);
    engine.becauseMax(this.capacity, limit);
    this.becauseLoad(from, to, limit - use + 1, task, true);
  }

  /** States that tasks other than `except` take at least `load` over `from..to`, now or before the deduction. */
  private becauseLoad(from: number, to: number, load: number, except: number, before: boolean): void {
    const { engine } = this;
    const { start, duration, present, count } = this.tasks;
    let missing = load;
    for (let task = 0; task < count && missing > 0; task++) {
      const x = start[task];
      // Bounds only tighten, so a task that is not certain now was not before.
      if (engine.max(x) > from || engine.min(x) + engine.min(duration[task]) <= to) continue;
      if (task === except || !engine.isTrue(present[task])) continue;
      const length = before ? engine.minBefore(duration[task]) : engine.min(duration[task]);
      if (before && (engine.maxBefore(x) > from || engine.minBefore(x) + length <= to)) continue;
      if (before && !engine.wasTrue(present[task])) continue;
      const use = before ? engine.minBefore(this.demand[task]) : engine.min(this.demand[task]);
      if (use === 0) continue;
      missing -= use;
      engine.becauseMax(x, from);
      engine.becauseMin(x, to + 1 - length);
      if (present[task] !== TRUE) engine.because(present[task]);
      if (length > engine.rootMin(duration[task])) engine.becauseMin(duration[task], length);
      if (use > engine.rootMin(this.demand[task])) engine.becauseMin(this.demand[task], use);
    }
    engine.charge(0.01 * count);
  }
}
