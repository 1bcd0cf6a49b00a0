import { CAPACITY_TOLERANCE, type FreeCapacity, peakOf, type Step, type Window } from '../model/domain.js';

/**
 * The free capacity of one resource, as a step function of time.
 *
 * Every stored value is a multiple of one power of two, so sums are exact: giving back what was taken restores the
 * profile bit for bit, however often that happens, and equal neighbours can merge.
 */
export class Profile implements FreeCapacity {
  /** `free[i]` holds on [times[i], times[i + 1]), and `times[size]` is Infinity. */
  private times: Float64Array;
  private free: Float64Array;
  private size: number;
  private readonly quantum: number;

  constructor(steps: readonly Step[]) {
    const peak = peakOf(steps);
    this.quantum = 2 ** (Math.ceil(Math.log2(peak || 1)) - 51);
    this.size = steps.length;
    this.times = new Float64Array(steps.length + 8);
    this.free = new Float64Array(steps.length + 8);
    steps.forEach(({ time, capacity }, i) => {
      this.times[i] = time;
      // Half the tolerance: the other half is left for whoever adds up the same loads in another order.
      this.free[i] = Math.floor((capacity * (1 + CAPACITY_TOLERANCE / 2)) / this.quantum) * this.quantum;
    });
    this.times[this.size] = Infinity;
  }

  take(start: number, end: number, amount: number): void {
    this.add(start, end, -Math.ceil(amount / this.quantum) * this.quantum);
  }

  giveBack(start: number, end: number, amount: number): void {
    this.add(start, end, Math.ceil(amount / this.quantum) * this.quantum);
  }

  freeUntil(time: number, limit: number, amount: number): number {
    const { times, free } = this;
    let i = this.stepAt(time);
    if (free[i] < amount) return time;
    for (i++; times[i] < limit; i++) if (free[i] < amount) return times[i];
    return limit;
  }

  freeFrom(time: number, limit: number, amount: number): number {
    const { times, free, size } = this;
    let i = this.stepAt(time);
    if (free[i] >= amount) return time;
    for (i++; i < size && times[i] <= limit; i++) if (free[i] >= amount) return times[i];
    return Infinity;
  }

  starts(window: Window, amount: number, ranges: number[], at: number): number {
    const { times, free, size } = this;
    const { earliestStart, latestStart, earliestEnd, duration } = window;
    const latestEnd = Math.max(latestStart + duration, earliestEnd);
    let next = at;
    for (let i = this.stepAt(earliestStart); i < size && times[i] <= latestStart; i++) {
      if (free[i] < amount) continue;
      const first = Math.max(times[i], earliestStart);
      do i++;
      while (times[i] < latestEnd && free[i] >= amount);
      const until = times[i];
      const last = Math.min(until - duration, latestStart);
      if (first <= last && until >= earliestEnd) {
        ranges[next++] = first;
        ranges[next++] = last;
      }
      if (until >= latestEnd) break;
    }
    return next;
  }

  private stepAt(time: number): number {
    const { times } = this;
    let low = 0;
    let high = this.size;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Only the steps at the two ends can appear or merge, and the steps after them move once, if at all. */
  private add(start: number, end: number, change: number): void {
    if (change === 0) return;
    if (this.size + 3 > this.times.length) this.grow();
    const { times, free } = this;
    const first = this.stepAt(start);
    let next = first + 1;
    const before = first > 0 ? free[first - 1] : NaN;
    const opening = free[first] + change;
    for (; times[next] < end; next++) free[next] += change;
    const closing = next - 1 === first ? opening : free[next - 1];

    // The steps in (first, next) stay, and those from `rest` on. Each end gains a step, keeps it or loses it.
    const splitsStart = times[first] < start;
    const splitsEnd = times[next] > end;
    const rest = !splitsEnd && next < this.size && free[next] === closing ? next + 1 : next;
    const innerShift = splitsStart ? 1 : before === opening ? -1 : 0;
    const restShift = innerShift + (splitsEnd ? 1 : next - rest);
    if (restShift > 0) this.move(rest, this.size + 1, restShift);
    this.move(first + 1, next, innerShift);
    if (restShift < 0) this.move(rest, this.size + 1, restShift);
    this.size += restShift;
    if (innerShift >= 0) {
      times[first + innerShift] = start;
      free[first + innerShift] = opening;
    }
    if (splitsEnd) {
      times[next + innerShift] = end;
      free[next + innerShift] = closing - change;
    }
  }

  /** `copyWithin` costs more to call than a short loop does to run. */
  private move(from: number, to: number, by: number): void {
    const { times, free } = this;
    if (by === 0) return;
    if (to - from > 48) {
      times.copyWithin(from + by, from, to);
      free.copyWithin(from + by, from, to);
      return;
    }
    const step = by > 0 ? -1 : 1;
    for (let i = by > 0 ? to - 1 : from, left = to - from; left > 0; i += step, left--) {
      times[i + by] = times[i];
      free[i + by] = free[i];
    }
  }

  private grow(): void {
    const { times, free } = this;
    this.times = new Float64Array(2 * times.length);
    this.free = new Float64Array(2 * times.length);
    this.times.set(times);
    this.free.set(free);
  }
}
