/** (i → j): the event at position i goes right after the one at position j. */
export type TreeMove = readonly [i: number, j: number];

/** The last move (i → j) made from an order, and the order's level. */
export interface SearchState {
  i: number;
  j: number;
  readonly level: number;
}

/**
 * A place in the total-order tree of the events 1 to n (7.3), with the stack of search states that leads to it (7.4).
 *
 * In an order of level l, the events below l stand first, each in its own place. A child moves one of them to the
 * right, so the events from l on keep their order throughout the subtree (Lemma 1).
 */
export class Tree {
  /** By position, from 1. */
  readonly order: Int32Array;
  /** By event. */
  readonly position: Int32Array;
  /** How many places events have been shifted by. */
  work = 0;
  private readonly stack: SearchState[];

  constructor(readonly size: number) {
    this.order = Int32Array.from({ length: size + 1 }, (_, index) => index);
    this.position = this.order.slice();
    this.stack = [{ i: 1, j: 1, level: size }];
  }

  get exhausted(): boolean {
    return this.stack.length === 0;
  }

  get state(): Readonly<SearchState> {
    return this.stack[this.stack.length - 1];
  }

  /** Algorithm 2, and lines 1 to 6 of Algorithm 3: the next child or, after the last, the next sibling. */
  adjacentMove(): TreeMove {
    const { i, j, level } = this.state;
    const n = this.size;
    if (n * i + j >= n * level) return [this.position[level], this.position[level] + 1];
    return j < n ? [i, j + 1] : [i + 1, i + 2];
  }

  /** Lines 12 to 22 of Algorithm 4. Says whether the move led to a new order, rather than back to the parent. */
  take([i, j]: TreeMove): boolean {
    const { stack } = this;
    const state = stack[stack.length - 1];
    if (i < state.level) {
      state.i = i;
      state.j = j;
      this.shift(i, j);
      stack.push({ i: 1, j: 1, level: i });
      return true;
    }
    stack.pop();
    const parent = stack.at(-1);
    if (!parent) return false;
    this.shift(parent.j, parent.i);
    // A pseudo move: the parent goes on with that sibling. Otherwise it skips all children of this level.
    if (i < this.size) parent.j = j - 1;
    else parent.j = ++parent.i;
    return false;
  }

  private shift(from: number, to: number): void {
    const { order, position } = this;
    const event = order[from];
    const step = from < to ? 1 : -1;
    for (let at = from; at !== to; at += step) {
      order[at] = order[at + step];
      position[order[at]] = at;
    }
    order[to] = event;
    position[event] = to;
    this.work += Math.abs(to - from);
  }
}
