import type { Engine } from '../core/engine.js';
import { postInSteps } from '../core/in-steps.js';
import { FALSE, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import type { Work } from '../core/work.js';
import { postDistinctValues, type ValueGrid } from './all-different.js';
import { postWithin, type Shifted, takes } from './values.js';

/** `condition →` going from each node to its successor visits all of them in one cycle. */
export function postCircuit(engine: Engine, successors: readonly Shifted[], condition: Lit): void {
  for (const next of successors) postWithin(engine, next, [[0, successors.length - 1]], condition);
  function* steps(): Work {
    const arcs: Int32Array[] = [];
    for (const [node, next] of successors.entries()) {
      arcs.push(Int32Array.from(successors, (_, to) => takes(engine, next, to)));
      engine.addClause([condition ^ 1, arcs[node][node] ^ 1]);
      yield 2 * successors.length;
    }
    postDistinctValues(engine, arcs, condition);
    new OneCycle(engine, arcs, condition);
  }
  if (successors.length > 1) postInSteps(engine, steps());
}

/** No chain closes early, and every node can reach, and be reached from, the first (Francis and Stuckey, 2014). */
class OneCycle implements Theory {
  private readonly next: Int32Array;
  private readonly entered: Uint8Array;
  private readonly inside: Uint8Array;
  private readonly members: Int32Array;

  constructor(
    private readonly engine: Engine,
    private readonly arcs: ValueGrid,
    private readonly condition: Lit,
  ) {
    this.next = new Int32Array(arcs.length);
    this.entered = new Uint8Array(arcs.length);
    this.inside = new Uint8Array(arcs.length);
    this.members = new Int32Array(arcs.length);
    const id = engine.addTheory(this, 2);
    for (const row of arcs) {
      for (const arc of row) {
        if (arc <= FALSE) continue;
        engine.watchLit(arc, id);
        engine.watchLit(arc ^ 1, id);
      }
    }
    if (condition !== TRUE) engine.watchLit(condition, id);
  }

  propagate(): boolean {
    if (!this.engine.isTrue(this.condition)) return true;
    this.engine.charge(0.006 * this.arcs.length ** 2);
    return this.connects(true) && this.connects(false) && this.keepChainsOpen();
  }

  private connects(forward: boolean): boolean {
    const { engine, arcs, inside, members } = this;
    const count = arcs.length;
    inside.fill(0);
    inside[0] = 1;
    members[0] = 0;
    let size = 1;
    for (let head = 0; head < size && size < count; head++) {
      const node = members[head];
      for (let other = 0; other < count; other++) {
        if (inside[other] === 1 || engine.isFalse(forward ? arcs[node][other] : arcs[other][node])) continue;
        inside[other] = 1;
        members[size++] = other;
      }
    }
    if (size === count) return true;
    for (const node of members.subarray(0, size)) {
      for (let other = 0; other < count; other++) {
        if (inside[other] === 0) engine.because((forward ? arcs[node][other] : arcs[other][node]) ^ 1);
      }
    }
    engine.because(this.condition);
    return engine.fail();
  }

  private keepChainsOpen(): boolean {
    const { engine, arcs, next, entered } = this;
    const count = arcs.length;
    entered.fill(0);
    for (let node = 0; node < count; node++) {
      const row = arcs[node];
      let to = 0;
      while (to < count && !engine.isTrue(row[to])) to++;
      next[node] = to < count && entered[to] === 0 ? to : -1;
      if (to < count) entered[to] = 1;
    }
    for (let first = 0; first < count; first++) {
      if (entered[first] === 1 || next[first] < 0) continue;
      let last = first;
      let length = 1;
      for (; next[last] >= 0; last = next[last]) length++;
      if (length === count || engine.isFalse(arcs[last][first])) continue;
      for (let node = first; node !== last; node = next[node]) engine.because(arcs[node][next[node]]);
      engine.because(this.condition);
      if (!engine.imply(arcs[last][first] ^ 1)) return false;
    }
    return true;
  }
}
