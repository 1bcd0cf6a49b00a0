import { CAPACITY_TOLERANCE, type FreeCapacity, type Step, type Window } from '../model/domain.js';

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
    const peak = steps.reduce((most, step) => Math.max(most, step.capacity), 0);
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

  private add(start: number, end: number, change: number): void {
    if (this.size + 3 > this.times.length) this.grow();
    const { times, free } = this;
    let first = this.stepAt(start);
    if (times[first] < start) this.split(first++, start);
    let i = first;
    for (; times[i] < end; i++) {
      if (times[i + 1] > end) this.split(i, end);
      free[i] += change;
    }
    this.mergeBack(i);
    this.mergeBack(first);
  }

  private split(step: number, time: number): void {
    this.times.copyWithin(step + 2, step + 1, this.size + 1);
    this.free.copyWithin(step + 1, step, this.size);
    this.times[step + 1] = time;
    this.size++;
  }

  private mergeBack(step: number): void {
    if (step === 0 || step >= this.size || this.free[step] !== this.free[step - 1]) return;
    this.times.copyWithin(step, step + 1, this.size + 1);
    this.free.copyWithin(step, step + 1, this.size);
    this.size--;
  }

  private grow(): void {
    const { times, free } = this;
    this.times = new Float64Array(2 * times.length);
    this.free = new Float64Array(2 * times.length);
    this.times.set(times);
    this.free.set(free);
  }
}
