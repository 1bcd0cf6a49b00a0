import {
  intersectRanges,
  nearestInRanges,
  type PlacementRequest,
  type Segment,
  subtractRanges,
  type Window,
} from '@amundsen/episodic';
import { fits, type Limits } from '../compile/limits.js';
import { Heap } from '../topology/heap.js';
import { type Arc, contactAfter, type Route, type Topology } from '../topology/topology.js';
import { arcCost, type Labels, MOST_LABELS, NONE } from './labels.js';

/**
 * Finds a path and a start together: A* over partial paths, each of which carries the set of starts at which all of
 * its links are free for the whole flow. A path is pursued only for the starts that no better path to its node has.
 */
export class PinnedSearch {
  /** Set by a search that may have missed a path. Only the caller clears it. */
  inexact = false;
  private readonly heap = new Heap();
  /** The sets of starts of this search, filled up to `top`. */
  private readonly ranges: number[] = [0.5];
  private top = 0;
  /** By label: its starts. Until it leaves the heap, they do not yet reflect its last arc. */
  private readonly from = new Int32Array(MOST_LABELS);
  private readonly to = new Int32Array(MOST_LABELS);
  /** By arc: the starts at which it is free. */
  private readonly arcFrom: Int32Array;
  private readonly arcTo: Int32Array;
  private readonly arcSearch: Float64Array;

  constructor(
    private readonly topology: Topology,
    private readonly labels: Labels,
  ) {
    this.arcFrom = new Int32Array(topology.arcs.length);
    this.arcTo = new Int32Array(topology.arcs.length);
    this.arcSearch = new Float64Array(topology.arcs.length);
  }

  find(limits: Limits, request: PlacementRequest): Segment<Route> | undefined {
    const { labels, heap, ranges } = this;
    const { window } = request;
    const root = labels.begin(limits);
    ranges[0] = window.earliestStart;
    ranges[1] = window.latestStart;
    this.from[root] = 0;
    this.to[root] = this.top = 2;
    heap.size = 0;
    labels.settle(root);
    this.expand(root, limits, request);
    while (heap.size > 0) {
      const label = heap.pop();
      request.meter.work += 0.25;
      if (!this.narrow(label, limits.coding.load, request)) continue;
      if (labels.node[label] === limits.transfer.target) {
        const start = nearestInRanges(ranges, this.from[label], this.to[label], request.aim);
        return { start, end: Math.max(start + window.duration, window.earliestEnd), state: labels.route(label) };
      }
      labels.settle(label);
      this.expand(label, limits, request);
    }
    return undefined;
  }

  /** Leaves a label the starts at which its last arc is free and no settled label does as well. False if none. */
  private narrow(label: number, load: number, { free, window }: PlacementRequest): boolean {
    const { labels, ranges, arcFrom, arcTo } = this;
    const arc = labels.arc[label];
    if (this.arcSearch[arc] !== labels.search) {
      this.arcSearch[arc] = labels.search;
      arcFrom[arc] = this.top;
      arcTo[arc] = this.top = free[arc].starts(window, load, ranges, this.top);
    }
    let from = this.top;
    let to = intersectRanges(ranges, this.from[label], this.to[label], arcFrom[arc], arcTo[arc], from);
    let rival = labels.firstSettled(labels.node[label]);
    for (; rival !== NONE && from < to; rival = labels.nextSettled[rival]) {
      if (!labels.dominates(rival, label)) continue;
      const end = subtractRanges(ranges, from, to, this.from[rival], this.to[rival], to);
      from = to;
      to = end;
    }
    if (from === to) return false;
    this.from[label] = from;
    this.to[label] = this.top = to;
    return true;
  }

  private expand(label: number, limits: Limits, { noise, random, window }: PlacementRequest): void {
    const { labels, topology } = this;
    const { coding, transfer } = limits;
    const losses = coding.loss.metric.weight;
    const back = labels.parent[label] === NONE ? NONE : labels.node[labels.parent[label]];
    const hops = labels.hops[label] + 1;
    for (const number of topology.outgoing[labels.node[label]]) {
      const arc = topology.arcs[number];
      const delay = labels.delay[label] + arc.delay;
      const loss = labels.loss[label] + losses[number];
      if (arc.to === back || !limits.allow(arc.to, hops, delay, loss) || !fits(coding.load, arc.capacity)) continue;
      if (!limits.admit(number)) continue;
      const cost = labels.cost[label] + arcCost(noise, random);
      if (!arc.varies || (transfer.maxDelay === Infinity && transfer.maxLoss === Infinity)) {
        this.push(label, number, delay, loss, cost, limits, this.from[label], this.to[label]);
      } else {
        this.pushPieces(label, number, cost, limits, window);
      }
    }
  }

  private push(
    parent: number,
    arc: number,
    delay: number,
    loss: number,
    cost: number,
    limits: Limits,
    from: number,
    to: number,
  ): void {
    const { labels } = this;
    if (labels.full) {
      this.inexact = true;
      return;
    }
    const node = this.topology.arcs[arc].to;
    const label = labels.add(parent, arc, node, delay, loss, cost);
    this.from[label] = from;
    this.to[label] = to;
    // Of equally promising paths the one nearest to the target goes first.
    this.heap.push(label, cost + 1.001 * limits.hopsLeft[node]);
  }

  /**
   * For an arc whose quality varies: one label for each run of contacts that the flow could span, at the worst values
   * of the run. That errs on the safe side where two links are bad at different times.
   */
  private pushPieces(parent: number, number: number, cost: number, limits: Limits, window: Window): void {
    const { labels, ranges } = this;
    const arc: Arc = this.topology.arcs[number];
    const { contacts } = arc;
    const latest = ranges[this.to[parent] - 1];
    for (
      let i = contactAfter(arc, ranges[this.from[parent]]);
      i < contacts.length && contacts[i].start <= latest;
      i++
    ) {
      let first = contacts[i].start;
      let [delay, loss] = [0, 0];
      for (let j = i; j < contacts.length && first < contacts[i].end && first <= latest; j++) {
        if (j > i && contacts[j - 1].end < contacts[j].start) break;
        delay = Math.max(delay, labels.delay[parent] + contacts[j].delay);
        loss = Math.max(loss, labels.loss[parent] + limits.coding.loss.of(contacts[j].loss));
        if (j > i) this.inexact = true;
        if (!limits.allow(arc.to, labels.hops[parent] + 1, delay, loss)) break;
        const last = Math.min(contacts[i].end - 1, contacts[j].end - window.duration);
        if (last < first || contacts[j].end < window.earliestEnd) continue;
        const piece = this.top;
        ranges[piece] = first;
        ranges[piece + 1] = last;
        this.top = intersectRanges(ranges, this.from[parent], this.to[parent], piece, piece + 2, piece + 2);
        if (this.top > piece + 2) this.push(parent, number, delay, loss, cost, limits, piece + 2, this.top);
        first = last + 1;
      }
    }
  }
}
