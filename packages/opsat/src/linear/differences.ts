import { IntStack, resized } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { ViewQueue } from './view-queue.js';

const STEPS_PER_RUN = 50_000;
const NO_EDGE = -1;

/**
 * All of an engine's constraints `condition → to >= from + gap`, as one graph over views. The largest rise spreads
 * first, so that most views are raised once (Cotton and Maler, 2006). A view that is raised again may lie on a cycle
 * of positive length, which is so found at once, however wide the domains.
 */
export class Differences implements Theory {
  private readonly id: number;
  // Edges come in pairs: `edge ^ 1` is the same constraint between the negated views.
  private edgeCount = 0;
  private from = new Int32Array(0);
  private gap = new Float64Array(0);
  private condition = new Int32Array(0);
  /** By view: the condition, head and number of each edge that leaves it. */
  private readonly outgoing: number[][] = [];

  private readonly enabled = new IntStack();
  private readonly queue = new ViewQueue();
  // By view in the queue: the bound that it is to get, and the edge that gives it.
  private offered = new Float64Array(0);
  private offeredBy = new Int32Array(0);
  // By view: the wave of propagation in which its edges were last followed, its bound then, and the edge that gave it.
  private waveOf = new Float64Array(0);
  private spread = new Float64Array(0);
  private parent = new Int32Array(0);
  private wave = 1;
  /** Waves before this one have been undone, at least in part. */
  private firstWave = 1;
  /** Edges added above the root, which each backjump enables again. */
  private readonly late: number[] = [];

  constructor(private readonly engine: Engine) {
    this.id = engine.addTheory(this, 0);
  }

  add(from: IntVar, to: IntVar, gap: number, condition: Lit): void {
    const edge = this.edgeCount;
    this.reserve((Math.max(from, to) | 1) + 1);
    this.addEdge(from, to, gap, condition);
    this.addEdge(to ^ 1, from ^ 1, gap, condition);
    if (condition !== TRUE) this.engine.watchLit(condition, this.id, ~edge);
    if (this.engine.level > 0) this.late.push(edge);
    this.enabled.push(edge);
    this.engine.wake(this.id);
  }

  private reserve(views: number): void {
    while (this.outgoing.length < views) this.outgoing.push([]);
    if (this.parent.length < views) {
      this.queue.reserve(2 * views);
      this.offered = resized(this.offered, 2 * views);
      this.offeredBy = resized(this.offeredBy, 2 * views);
      this.waveOf = resized(this.waveOf, 2 * views);
      this.spread = resized(this.spread, 2 * views);
      this.parent = resized(this.parent, 2 * views);
    }
    if (this.edgeCount === this.from.length) {
      const length = 2 * this.edgeCount + 8;
      this.from = resized(this.from, length);
      this.gap = resized(this.gap, length);
      this.condition = resized(this.condition, length);
    }
  }

  private addEdge(from: IntVar, to: IntVar, gap: number, condition: Lit): void {
    const edge = this.edgeCount++;
    if (this.outgoing[from].length === 0) this.engine.watchMin(from, this.id, from);
    this.outgoing[from].push(condition, to, edge);
    this.from[edge] = from;
    this.gap[edge] = gap;
    this.condition[edge] = condition;
  }

  notify(tag: number): void {
    if (tag < 0) this.enabled.push(~tag);
    else if (this.waveOf[tag] < this.firstWave || this.spread[tag] !== this.engine.trail.lower[tag]) {
      if (!this.queue.has(tag)) this.offered[tag] = -Infinity;
      this.queue.offer(tag, Infinity);
    }
  }

  restore(level: number): void {
    this.queue.clear();
    this.enabled.size = 0;
    this.firstWave = ++this.wave;
    for (const edge of this.late) this.enabled.push(edge);
    if (this.late.length > 0) this.engine.wake(this.id);
    if (level === 0) this.late.length = 0;
  }

  propagate(): boolean {
    const { engine, enabled, queue, from, gap } = this;
    const { lower, truth } = engine.trail;
    let steps = 4 * enabled.size;
    let consistent = true;
    while (consistent && enabled.size > 0) {
      const first = enabled.items[--enabled.size];
      for (let edge = first; consistent && edge < first + 2; edge++) {
        const to = from[edge ^ 1] ^ 1;
        const bound = lower[from[edge]] + gap[edge];
        if (bound > lower[to]) consistent = this.relax(edge, to, bound);
      }
    }
    while (consistent && queue.size > 0 && steps < STEPS_PER_RUN) {
      const view = queue.pop();
      consistent = this.raise(view);
      const edges = this.outgoing[view];
      const base = lower[view];
      steps += 30 + edges.length;
      for (let i = 0; consistent && i < edges.length; i += 3) {
        const state = truth[edges[i]];
        if (state < 0) continue;
        const to = edges[i + 1];
        const bound = base + gap[edges[i + 2]];
        if (bound > (state > 0 ? lower[to] : -lower[to ^ 1])) consistent = this.relax(edges[i + 2], to, bound);
      }
    }
    engine.charge(0.005 * steps);
    if (queue.size > 0) engine.wake(this.id);
    else this.wave++;
    return consistent;
  }

  explain(data: number, _view: IntVar, bound: number): void {
    const { engine } = this;
    if (data >= 0) {
      engine.because(this.condition[data]);
      engine.becauseMin(this.from[data], bound - this.gap[data]);
      return;
    }
    const negatedHead = this.from[~data ^ 1];
    const least = engine.minBefore(negatedHead);
    engine.becauseMin(negatedHead, least);
    engine.becauseMin(this.from[~data], 1 - least - this.gap[~data]);
  }

  /** The edge would give its head a higher bound. */
  private relax(edge: number, to: IntVar, bound: number): boolean {
    const { engine, queue } = this;
    const { lower, truth } = engine.trail;
    const condition = this.condition[edge];
    if (bound > -lower[to ^ 1]) {
      return truth[condition] > 0
        ? engine.setMin(to, bound, this.id, edge)
        : engine.imply(condition ^ 1, this.id, ~edge);
    }
    if (truth[condition] <= 0 || (queue.has(to) && this.offered[to] >= bound)) return true;
    this.offered[to] = bound;
    this.offeredBy[to] = edge;
    queue.offer(to, bound - lower[to]);
    return true;
  }

  /** Gives a view from the queue the bound that it was offered, if that is still news. */
  private raise(view: IntVar): boolean {
    const { engine } = this;
    const { lower } = engine.trail;
    const edge = this.offered[view] > lower[view] ? this.offeredBy[view] : NO_EDGE;
    if (edge !== NO_EDGE) {
      if (this.waveOf[view] === this.wave && this.closesCycle(edge, view)) return engine.fail();
      if (!engine.setMin(view, this.offered[view], this.id, edge)) return false;
    }
    this.waveOf[view] = this.wave;
    this.spread[view] = lower[view];
    this.parent[view] = edge;
    return true;
  }

  /** If the edges that led to `last` come from `view`, in a cycle of positive length, states their conditions. */
  private closesCycle(last: number, view: IntVar): boolean {
    const { from, parent } = this;
    let length = this.gap[last];
    let steps = 0;
    for (let at = from[last]; at !== view; at = from[parent[at]]) {
      if (this.waveOf[at] !== this.wave || parent[at] === NO_EDGE || ++steps > parent.length) {
        this.engine.charge(0.005 * steps);
        return false;
      }
      length += this.gap[parent[at]];
    }
    if (length <= 0) return false;
    this.engine.because(this.condition[last]);
    for (let at = from[last]; at !== view; at = from[parent[at]]) this.engine.because(this.condition[parent[at]]);
    return true;
  }
}
