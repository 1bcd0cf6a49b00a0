import { IntStack, resized } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';

const STEPS_PER_RUN = 20_000;

/**
 * All of an engine's constraints `condition → to >= from + gap`, as one graph over views. Bounds spread along it as in
 * Bellman-Ford, so that a cycle of positive gaps is found at once, however wide the domains.
 */
export class Differences implements Theory {
  private readonly id: number;
  // Edges come in pairs: `edge ^ 1` is the same constraint between the negated views.
  private readonly from: IntVar[] = [];
  private readonly to: IntVar[] = [];
  private readonly gap: number[] = [];
  private readonly condition: Lit[] = [];
  private readonly outgoing: number[][] = [];

  private readonly raised = new IntStack();
  private head = 0;
  private readonly enabled = new IntStack();
  private queued = new Uint8Array(0);
  /** By view: its bound when its edges were last looked at, so that the echo of our own deduction is ignored. */
  private scanned = new Float64Array(0);
  // By view, within one wave of propagation: the edge that raised it, and the length of the path behind that.
  private parent = new Int32Array(0);
  private depth = new Int32Array(0);
  private waveOf = new Float64Array(0);
  private wave = 1;
  private touched = 0;
  /** Edges added above the root, which each backjump enables again. */
  private readonly late: number[] = [];

  constructor(private readonly engine: Engine) {
    this.id = engine.addTheory(this, 0);
  }

  add(from: IntVar, to: IntVar, gap: number, condition: Lit): void {
    const edge = this.from.length;
    this.addEdge(from, to, gap, condition);
    this.addEdge(to ^ 1, from ^ 1, gap, condition);
    if (condition !== TRUE) this.engine.watchLit(condition, this.id, ~edge);
    if (this.engine.level > 0) this.late.push(edge);
    this.enabled.push(edge);
    this.engine.wake(this.id);
  }

  private addEdge(from: IntVar, to: IntVar, gap: number, condition: Lit): void {
    while (this.outgoing.length <= (Math.max(from, to) | 1)) this.outgoing.push([]);
    if (this.queued.length < this.outgoing.length) {
      const length = 2 * this.outgoing.length;
      this.queued = resized(this.queued, length);
      this.scanned = resized(this.scanned, length);
      this.parent = resized(this.parent, length);
      this.depth = resized(this.depth, length);
      this.waveOf = resized(this.waveOf, length);
    }
    if (this.outgoing[from].push(this.from.length) === 1) this.engine.watchMin(from, this.id, from);
    this.from.push(from);
    this.to.push(to);
    this.gap.push(gap);
    this.condition.push(condition);
  }

  notify(tag: number): void {
    if (tag < 0) this.enabled.push(~tag);
    else if (this.waveOf[tag] !== this.wave - 1 || this.scanned[tag] !== this.engine.min(tag)) this.enqueue(tag);
  }

  restore(level: number): void {
    for (let i = this.head; i < this.raised.size; i++) this.queued[this.raised.items[i]] = 0;
    this.enabled.size = 0;
    this.endWave();
    this.wave++;
    for (const edge of this.late) this.enabled.push(edge);
    if (this.late.length > 0) this.engine.wake(this.id);
    if (level === 0) this.late.length = 0;
  }

  propagate(): boolean {
    const { engine, enabled, raised } = this;
    let steps = 2 * enabled.size;
    while (enabled.size > 0) {
      const edge = enabled.items[--enabled.size];
      if (!this.relax(edge, engine.min(this.from[edge]))) return false;
      if (!this.relax(edge + 1, engine.min(this.from[edge + 1]))) return false;
    }
    while (this.head < raised.size && steps < STEPS_PER_RUN) {
      const view = raised.items[this.head++];
      const edges = this.outgoing[view];
      const bound = engine.min(view);
      this.queued[view] = 0;
      this.scanned[view] = bound;
      steps += 2 + edges.length;
      for (let i = 0; i < edges.length; i++) if (!this.relax(edges[i], bound)) return false;
    }
    engine.charge(0.015 * steps);
    if (this.head < raised.size) engine.wake(this.id);
    else this.endWave();
    return true;
  }

  explain(data: number, _view: IntVar, bound: number): void {
    const { engine } = this;
    if (data >= 0) {
      engine.because(this.condition[data]);
      engine.becauseMin(this.from[data], bound - this.gap[data]);
      return;
    }
    const max = engine.maxBefore(this.to[~data]);
    engine.becauseMax(this.to[~data], max);
    engine.becauseMin(this.from[~data], max + 1 - this.gap[~data]);
  }

  private endWave(): void {
    this.raised.size = this.head = this.touched = 0;
    this.wave++;
  }

  private enqueue(view: IntVar): void {
    if (this.queued[view] === 1) return;
    this.queued[view] = 1;
    this.raised.push(view);
  }

  private relax(edge: number, fromBound: number): boolean {
    const { engine } = this;
    const to = this.to[edge];
    const bound = fromBound + this.gap[edge];
    if (bound <= engine.min(to)) return true;
    const condition = this.condition[edge];
    if (!engine.isTrue(condition)) {
      return bound <= engine.max(to) || engine.isFalse(condition) || engine.imply(condition ^ 1, this.id, ~edge);
    }
    const from = this.from[edge];
    const depth = this.waveOf[from] === this.wave ? this.depth[from] + 1 : 1;
    if (this.waveOf[to] !== this.wave) this.touched++;
    this.waveOf[to] = this.wave;
    this.depth[to] = depth;
    this.parent[to] = edge;
    if (depth > this.touched && this.statesCycle(to)) return engine.fail();
    this.enqueue(to);
    return engine.setMin(to, bound, this.id, edge);
  }

  /** If the parent edges from `start` run into a cycle of positive length, states its conditions. */
  private statesCycle(start: IntVar): boolean {
    let view = start;
    for (let i = 0; i <= this.touched; i++) {
      if (this.waveOf[view] !== this.wave) return false;
      view = this.from[this.parent[view]];
    }
    const cycle = [this.parent[view]];
    for (let at = this.from[cycle[0]]; at !== view; at = this.from[this.parent[at]]) cycle.push(this.parent[at]);
    if (cycle.reduce((length, edge) => length + this.gap[edge], 0) <= 0) return false;
    for (const edge of cycle) this.engine.because(this.condition[edge]);
    return true;
  }
}
