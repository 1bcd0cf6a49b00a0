import type { Interval } from '../model/problem.js';

/** Intervals in order of their starts, for finding those that overlap a given one. */
export class IntervalIndex<Item extends Interval> {
  private readonly items: Item[] = [];
  private longest = 0;

  add(item: Item): void {
    const { items } = this;
    this.longest = Math.max(this.longest, item.end - item.start);
    items.splice(this.firstFrom(item.start), 0, item);
  }

  remove(item: Item): void {
    const { items } = this;
    items.splice(items.indexOf(item, this.firstFrom(item.start)), 1);
  }

  /** Appends the items that overlap [start, end) to `found`. */
  overlapping(start: number, end: number, found: Item[]): void {
    const { items } = this;
    for (let i = this.firstFrom(start - this.longest); i < items.length && items[i].start < end; i++) {
      if (items[i].end > start) found.push(items[i]);
    }
  }

  private firstFrom(time: number): number {
    const { items } = this;
    let low = 0;
    let high = items.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (items[middle].start < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
