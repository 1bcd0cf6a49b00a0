import { IntStack } from './arrays.js';
import type { IntVar, Lit } from './literal.js';
import { PairLists } from './pair-lists.js';
import type { Theory } from './theory.js';

const PRIORITIES = 4;

/** The theories, what each watches, and which are due to run: by priority, then first come, first served. */
export class Agenda {
  readonly theories: Theory[] = [];
  /** The theories that have a final check. */
  readonly checkers: Required<Theory>[] = [];
  private readonly savers: Required<Theory>[] = [];
  private readonly restorers: Required<Theory>[] = [];
  private readonly priority: number[] = [];
  private readonly listens: boolean[] = [];
  private readonly due: boolean[] = [];
  private readonly queues = Array.from({ length: PRIORITIES }, () => new IntStack());
  private readonly heads = new Int32Array(PRIORITIES);
  /** (theory, tag) pairs, under the key `2 * lit` or `2 * view + 1`. */
  private readonly watchers = new PairLists();
  /** Theories added above the root. Each backjump undoes some of their first run, so they run again. */
  private readonly late: number[] = [];

  add(theory: Theory, priority: number, level: number): number {
    if (this.queues[priority] === undefined) throw new RangeError(`A priority must be 0, 1, 2 or 3, not ${priority}`);
    const id = this.theories.push(theory) - 1;
    this.priority.push(priority);
    this.listens.push(theory.notify !== undefined);
    this.due.push(false);
    if (theory.check) this.checkers.push(theory as Required<Theory>);
    if (theory.save) this.savers.push(theory as Required<Theory>);
    if (theory.restore) this.restorers.push(theory as Required<Theory>);
    if (level > 0) this.late.push(id);
    for (let i = 0; i < level; i++) theory.save?.();
    this.wake(id);
    return id;
  }

  watchLit(lit: Lit, id: number, tag: number): void {
    this.watchers.reserve(2 * lit + 1);
    this.watchers.push(2 * lit, id, tag);
  }

  watchView(view: IntVar, id: number, tag: number): void {
    this.watchers.reserve(2 * view + 2);
    this.watchers.push(2 * view + 1, id, tag);
  }

  wake(id: number): void {
    if (this.due[id]) return;
    this.due[id] = true;
    this.queues[this.priority[id]].push(id);
  }

  /** Tells the watchers of each change, and returns how many were told. */
  announce(changes: IntStack): number {
    const { spans, pool } = this.watchers;
    if (spans.length === 0) return 0;
    let told = 0;
    for (let i = 0; i < changes.size; i++) {
      const change = changes.items[i];
      const span = 3 * (change >= 0 ? 2 * change : 2 * ~change + 1);
      if (span >= spans.length) continue;
      for (let at = spans[span], end = spans[span + 1]; at < end; at += 2) {
        const id = pool[at];
        if (this.listens[id]) (this.theories[id] as Required<Theory>).notify(pool[at + 1]);
        this.wake(id);
        told++;
      }
    }
    return told;
  }

  /** Takes the next theory that is due. */
  next(): Theory | undefined {
    const heads = this.heads;
    for (let priority = 0; priority < PRIORITIES; priority++) {
      const queue = this.queues[priority];
      if (queue.size === 0) continue;
      const id = queue.items[heads[priority]++];
      if (2 * heads[priority] >= queue.size && (heads[priority] === queue.size || heads[priority] > 1024)) {
        if (heads[priority] < queue.size) queue.items.copyWithin(0, heads[priority], queue.size);
        queue.size -= heads[priority];
        heads[priority] = 0;
      }
      this.due[id] = false;
      return this.theories[id];
    }
    return undefined;
  }

  get idle(): boolean {
    return this.queues.every((queue) => queue.size === 0);
  }

  save(): void {
    for (const theory of this.savers) theory.save();
  }

  restore(level: number): void {
    while (this.next() !== undefined);
    for (const theory of this.restorers) theory.restore(level);
    for (const id of this.late) this.wake(id);
    if (level === 0) this.late.length = 0;
  }
}
