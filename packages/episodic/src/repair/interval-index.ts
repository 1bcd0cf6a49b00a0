import type { Interval } from '../model/problem.js';

const BLOCK = 32;

/** Intervals in order of their starts, for finding those that overlap a given one. Blocks keep an edit short. */
export class IntervalIndex<Item extends Interval> {
  private readonly blocks: Item[][] = [[]];
  /** By block: no item in it starts earlier, and none in the blocks before it starts later. */
  private readonly firsts: number[] = [-Infinity];
  private longest = 0;

  add(item: Item): void {
    const at = this.blockOf(item.start);
    const block = this.blocks[at];
    this.longest = Math.max(this.longest, item.end - item.start);
    let i = block.length;
    for (; i > 0 && block[i - 1].start > item.start; i--) block[i] = block[i - 1];
    block[i] = item;
    if (block.length < 2 * BLOCK) return;
    this.firsts.splice(at + 1, 0, block[BLOCK].start);
    this.blocks.splice(at + 1, 0, block.splice(BLOCK));
  }

  remove(item: Item): void {
    for (let at = this.blockOf(item.start); ; at++) {
      const block = this.blocks[at];
      const position = block.indexOf(item);
      if (position < 0) continue;
      for (let i = position + 1; i < block.length; i++) block[i - 1] = block[i];
      block.pop();
      if (block.length > 0 || at === 0) return;
      this.blocks.splice(at, 1);
      this.firsts.splice(at, 1);
      return;
    }
  }

  /** Appends the items that overlap [start, end) to `found`, until it has `most`. */
  overlapping(start: number, end: number, found: Item[], most = Infinity): void {
    const { blocks, firsts } = this;
    for (let at = this.blockOf(start - this.longest); at < blocks.length && firsts[at] < end; at++) {
      for (const item of blocks[at]) {
        if (item.start >= end) return;
        if (item.end > start && found.push(item) >= most) return;
      }
    }
  }

  /** The first block that may hold an item with this start. */
  private blockOf(time: number): number {
    const { firsts } = this;
    let low = 0;
    for (let high = firsts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (firsts[middle] < time) low = middle;
      else high = middle;
    }
    return low;
  }
}
