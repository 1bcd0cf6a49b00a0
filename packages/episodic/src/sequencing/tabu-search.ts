// Tabu search on the critical blocks of a disjunctive graph: the N7 neighbourhood of Zhang, Li, Guan and Rao (2007),
// with the estimates of Balas and Vazacopoulos (1998). A move is tabu if it restores an order that was just reversed.

import type { Work } from '../model/work.js';
import { type Direction, type DisjunctiveGraph, larger } from './disjunctive-graph.js';
import type { Sequence } from './project.js';

/** The work between two pauses. */
const SLICE = 500;
/** Longer moves seldom pay, and their estimates cost time in proportion. */
const LONGEST_MOVE = 40;
const LEAST_TENURE = 4;
const TENURE_SPREAD = 6;

export class TabuSearch {
  /** At `row[a] + column[b]`: the step until which `a` may not be put before `b` again. */
  private readonly tabuUntil: Float64Array;
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  /** A critical path, from its last activity to its first. */
  private readonly path: Int32Array;
  private readonly heads: Float64Array;
  private step = 0;
  private record = Infinity;

  // The choice of this step, as positions in `path`: the best allowed move, and a random one in case all are tabu.
  private bestEstimate = Infinity;
  private ties = 0;
  private seen = 0;
  private from = 0;
  private to = 0;

  constructor(
    private readonly graph: DisjunctiveGraph,
    private readonly random: () => number,
  ) {
    const sizes: number[] = [];
    this.column = graph.machine.map((machine) => {
      if (machine < 0) return 0;
      sizes[machine] = (sizes[machine] ?? 0) + 1;
      return sizes[machine] - 1;
    });
    let cells = 0;
    this.row = graph.machine.map((machine) => {
      const row = cells;
      cells += sizes[machine] ?? 0;
      return row;
    });
    this.tabuUntil = new Float64Array(cells);
    this.path = new Int32Array(graph.none);
    this.heads = new Float64Array(LONGEST_MOVE + 1);
  }

  /** Searches from `order` until `patience` steps bring nothing better. `onRecord` hears of its best at each pause. */
  *improve(
    order: Int32Array,
    patience: number,
    onRecord: (makespan: number, order: Int32Array) => void,
  ): Work<Sequence> {
    const { graph } = this;
    const best = order.slice();
    graph.load(order);
    this.step += LEAST_TENURE + TENURE_SPREAD;
    this.record = graph.makespan;
    onRecord(this.record, best);
    const stepWork = 1 + graph.none / 70;
    const steps = Math.ceil(SLICE / stepWork);
    for (let idle = 0; idle < patience; ) {
      const record = this.record;
      idle = this.slice(steps, best, idle);
      if (this.record < record) onRecord(this.record, best);
      yield steps * stepWork;
    }
    return { order: best, makespan: this.record };
  }

  /** Returns the steps since the last record, or Infinity if no move is left. */
  private slice(steps: number, best: Int32Array, idleBefore: number): number {
    const { graph } = this;
    let idle = idleBefore;
    for (let i = 0; i < steps; i++, idle++) {
      if (!this.takeStep()) return Infinity;
      if (graph.makespan >= this.record) continue;
      this.record = graph.makespan;
      best.set(graph.order);
      idle = 0;
    }
    return idle;
  }

  private takeStep(): boolean {
    const { graph, path, tabuUntil, row, column } = this;
    const length = this.traceCriticalPath();
    this.step++;
    this.bestEstimate = Infinity;
    this.seen = 0;
    for (let last = 0, first = 0; last < length; last = ++first) {
      while (first + 1 < length && graph.forward.previous[path[first]] === path[first + 1]) first++;
      if (first === last) continue;
      // Only a new first or a new last activity can shorten a block, and at an end of the schedule only one of them.
      const opens = first === length - 1 && graph.forward.through[path[first]] === graph.duration[path[first]];
      if (!opens) this.considerEnd(first, last, -1);
      if (last > 0 && (opens || first - last > 1)) this.considerEnd(last, first, 1);
    }
    if (this.seen === 0) return false;

    const { from, to } = this;
    const a = path[from];
    const until = this.step + LEAST_TENURE + Math.floor(this.random() * TENURE_SPREAD);
    // A move that the graph refuses becomes tabu itself.
    const later = graph.move(a, path[to]) === from > to;
    for (let i = to; i !== from; i += from > to ? 1 : -1) {
      tabuUntil[later ? row[a] + column[path[i]] : row[path[i]] + column[a]] = until;
    }
    return true;
  }

  private traceCriticalPath(): number {
    const { finals, makespan, none, duration, forward } = this.graph;
    const { through, previous, ready, arcs } = forward;
    let a = none;
    for (let i = 0, ties = 0; i < finals.length; i++) {
      if (through[finals[i]] === makespan && (++ties === 1 || this.random() * ties < 1)) a = finals[i];
    }
    let length = 0;
    while (a !== none) {
      this.path[length++] = a;
      const start = through[a] - duration[a];
      let next = through[previous[a]] === start ? previous[a] : none;
      if (ready[a] === start && (next === none || this.random() < 0.5)) {
        for (let k = arcs.first[a]; k < arcs.first[a + 1]; k++) {
          if (through[arcs.other[k]] + arcs.gap[k] === start) next = arcs.other[k];
        }
      }
      a = next;
    }
    return length;
  }

  /** The moves that change one end of a block: an activity to that end, or the one that is there inwards. */
  private considerEnd(end: number, otherEnd: number, step: number): void {
    const reach = Math.min(Math.abs(otherEnd - end), LONGEST_MOVE);
    for (let k = 1, i = end + step; k <= reach; k++, i += step) {
      this.consider(i, end);
      if (k > 1 && i !== otherEnd) this.consider(end, i);
    }
  }

  private consider(from: number, to: number): void {
    const { graph, path, tabuUntil, row, column } = this;
    const a = path[from];
    const later = from > to;
    const against = later ? graph.backward : graph.forward;
    // Otherwise a path might lead from a successor of `a` to the target, and the move would close a cycle.
    if (against.through[path[to]] < against.ready[a]) return;

    if (++this.seen === 1 || (this.bestEstimate === Infinity && this.random() * this.seen < 1)) {
      this.from = from;
      this.to = to;
    }
    const estimate = this.estimate(from, to, later ? graph.forward : graph.backward, against);
    if (estimate > this.bestEstimate) return;
    if (estimate >= this.record) {
      for (let i = to; i !== from; i += later ? 1 : -1) {
        if (tabuUntil[later ? row[path[i]] + column[a] : row[a] + column[path[i]]] > this.step) return;
      }
    }
    this.ties = estimate < this.bestEstimate ? 1 : this.ties + 1;
    if (this.ties > 1 && this.random() * this.ties >= 1) return;
    this.bestEstimate = estimate;
    this.from = from;
    this.to = to;
  }

  /** The longest path through the activities that the move shifts, if all other paths stayed as they are. */
  private estimate(from: number, to: number, along: Direction, against: Direction): number {
    const { path, heads } = this;
    const { duration } = this.graph;
    const a = path[from];
    const step = from > to ? -1 : 1;
    const count = (to - from) * step;
    let time = along.through[along.previous[a]];
    for (let k = 1; k <= count; k++) {
      const b = path[from + k * step];
      heads[k] = larger(time, along.ready[b]);
      time = heads[k] + duration[b];
    }
    let tail = larger(against.through[against.previous[path[to]]], against.ready[a]) + duration[a];
    let longest = larger(time, along.ready[a]) + tail;
    for (let k = count; k >= 1; k--) {
      const b = path[from + k * step];
      tail = larger(tail, against.ready[b]) + duration[b];
      longest = larger(longest, heads[k] + tail);
    }
    return longest;
  }
}
