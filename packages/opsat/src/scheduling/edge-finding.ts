import type { Engine } from '../core/engine.js';
import type { Theory } from '../core/theory.js';
import { identity, sortBy, type Tasks } from './tasks.js';
import { ThetaTree } from './theta-tree.js';

/**
 * Overload checking and edge-finding on one machine (Vilím, 2004): a task that cannot be done together with a set of
 * others by their deadline comes after them all.
 */
export class EdgeFinding implements Theory {
  private readonly tree: ThetaTree;
  private readonly byStart: Int32Array;
  /** The tasks of one block by earliest start, which are the tree's leaves. */
  private readonly block: Int32Array;
  private readonly leavesByEnd: Int32Array;
  private readonly white: Uint8Array;
  private size = 0;

  constructor(
    private readonly engine: Engine,
    private readonly tasks: Tasks,
  ) {
    this.tree = new ThetaTree(tasks.count);
    this.byStart = identity(tasks.count);
    this.block = new Int32Array(tasks.count);
    this.leavesByEnd = new Int32Array(tasks.count);
    this.white = new Uint8Array(tasks.count);
    tasks.watch(engine.addTheory(this, 3));
  }

  /** Tasks that start after all earlier ones could be done form a block of their own. */
  propagate(): boolean {
    const { tasks, byStart } = this;
    const { earliestStart, length } = tasks;
    tasks.refresh();
    sortBy(byStart, earliestStart);
    this.engine.charge(0.08 * tasks.count);
    let blockEnd = -Infinity;
    this.size = 0;
    for (let i = 0; i < tasks.count; i++) {
      const task = byStart[i];
      if (length[task] === 0) continue;
      if (earliestStart[task] >= blockEnd) {
        if (this.size > 2 && !this.propagateBlock(blockEnd)) return false;
        this.size = 0;
        blockEnd = earliestStart[task];
      }
      this.block[this.size++] = task;
      blockEnd += length[task];
    }
    return this.size <= 2 || this.propagateBlock(blockEnd);
  }

  private propagateBlock(blockEnd: number): boolean {
    const { tasks, tree, block, white, leavesByEnd, size } = this;
    const { latestEnd } = tasks;
    // A task whose deadline is past the block's end is in no overloaded set, so it is grey from the start.
    let whites = 0;
    for (let leaf = 0; leaf < size; leaf++) {
      const deadline = latestEnd[block[leaf]];
      white[leaf] = deadline < blockEnd && tasks.isPresent(block[leaf]) ? 1 : 0;
      if (white[leaf] === 0) continue;
      let at = whites++;
      for (; at > 0 && latestEnd[block[leavesByEnd[at - 1]]] > deadline; at--) leavesByEnd[at] = leavesByEnd[at - 1];
      leavesByEnd[at] = leaf;
    }
    if (whites === 0) return true;
    this.engine.charge(0.05 * size + 0.06 * whites);
    tree.reset(size);
    for (let leaf = 0; leaf < size; leaf++) {
      tree.set(leaf, tasks.earliestStart[block[leaf]], tasks.length[block[leaf]], white[leaf] === 0);
    }
    tree.build();
    while (whites > 0) {
      const last = leavesByEnd[--whites];
      const deadline = latestEnd[block[last]];
      if (tree.earliestEnd > deadline) {
        const critical = tree.criticalLeaf();
        this.becauseWithin(critical, critical, tree.earliestEnd - 1);
        return this.engine.fail();
      }
      while (tree.earliestEndWithGrey > deadline) if (!this.placeGreyLast()) return false;
      white[last] = 0;
      tree.makeGrey(last);
    }
    return true;
  }

  private placeGreyLast(): boolean {
    const { tasks, tree, block } = this;
    const [critical, grey] = tree.greyCause();
    const task = block[grey];
    const deadline = tree.earliestEndWithGrey - 1;
    const opening = tasks.earliestStart[block[critical]];
    const time = tree.earliestEnd;
    let consistent = true;
    if (tasks.latestEnd[task] <= deadline) {
      this.becauseWithin(critical, critical, deadline);
      tasks.becauseStartsFrom(task, opening);
      tasks.becauseStartsBy(task, deadline - tasks.length[task]);
      consistent = tasks.exclude(task);
    } else if (tasks.canDelay(task, time)) {
      const other = tree.criticalLeaf();
      this.becauseWithin(Math.min(critical, other), Math.max(critical, other), deadline);
      tasks.becauseStartsFrom(task, opening);
      consistent = tasks.delay(task, time);
    }
    tree.remove(grey);
    return consistent;
  }

  /** The white tasks from leaf `first` on end by `deadline`, and start no sooner than that leaf, or than `second`. */
  private becauseWithin(first: number, second: number, deadline: number): void {
    const { tasks, block } = this;
    this.engine.charge(0.04 * (this.size - first));
    for (let leaf = first; leaf < this.size; leaf++) {
      if (this.white[leaf] === 0) continue;
      const task = block[leaf];
      tasks.becauseRuns(task);
      tasks.becauseStartsFrom(task, tasks.earliestStart[block[leaf < second ? first : second]]);
      tasks.becauseStartsBy(task, deadline - tasks.length[task]);
    }
  }
}
