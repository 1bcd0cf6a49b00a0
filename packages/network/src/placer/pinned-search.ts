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
import { countWithin, gradeOf, startsWithin } from './grades.js';
import { arcCost, type Labels, MOST_LABELS, NONE } from './labels.js';

/** An arc that has more contacts than this within a flow's reach is searched by grades of quality. */
const MOST_CONTACTS = 256;
/** From an arc's best quality, 0, to its worst that the limits admit, 1. */
const GRADES = [1, 0.5, 0];
/** A search that has passed over this many contacts gives up. */
const MOST_VISITS = 2_000_000;

/**
 * Finds a path and a start together: A* over partial paths, each of which carries the set of starts at which all of
 * its links are free for the whole flow. A path is pursued only for the starts that no better path to its node has.
 */
export class PinnedSearch {
  /** Set by a search that may have missed a path. Only the caller clears it. */
  inexact = false;
  /** Only the path that takes least of the limits is pursued from each node, which may miss but needs few labels. */
  private frugal = false;
  private visits = 0;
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
    const segment = this.search(limits, request, false);
    return segment ?? (this.exhausted ? this.search(limits, request, true) : undefined);
  }

  private get exhausted(): boolean {
    return this.labels.full || this.visits > MOST_VISITS;
  }

  private search(limits: Limits, request: PlacementRequest, frugal: boolean): Segment<Route> | undefined {
    this.frugal = frugal;
    this.visits = 0;
    this.inexact ||= frugal;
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
  private narrow(label: number, load: number, { free, window, meter }: PlacementRequest): boolean {
    const { labels, ranges, arcFrom, arcTo } = this;
    const arc = labels.arc[label];
    if (this.arcSearch[arc] !== labels.search) {
      this.arcSearch[arc] = labels.search;
      arcFrom[arc] = this.top;
      arcTo[arc] = this.top = free[arc].starts(window, load, ranges, this.top);
      const { contacts } = this.topology.arcs[arc];
      if (contacts.length > MOST_CONTACTS)
        meter.work += countWithin(contacts, window, window.earliestStart, window.latestStart) / 100;
    }
    let from = this.top;
    let to = intersectRanges(ranges, this.from[label], this.to[label], arcFrom[arc], arcTo[arc], from);
    let rival = labels.firstSettled(labels.node[label]);
    for (; rival !== NONE && from < to; rival = labels.nextSettled[rival]) {
      if (!this.frugal && !labels.dominates(rival, label)) continue;
      const end = subtractRanges(ranges, from, to, this.from[rival], this.to[rival], to);
      from = to;
      to = end;
    }
    if (from === to) return false;
    this.from[label] = from;
    this.to[label] = this.top = to;
    return true;
  }

  private expand(label: number, limits: Limits, { noise, random, window, meter }: PlacementRequest): void {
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
      } else if (!this.exhausted) {
        const { ranges, visits } = this;
        const count = countWithin(arc.contacts, window, ranges[this.from[label]], ranges[this.to[label] - 1]);
        if (this.frugal || count > MOST_CONTACTS) this.pushGrades(label, number, cost, limits, window);
        else this.pushPieces(label, number, cost, limits, window);
        meter.work += (this.visits - visits) / 100;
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
    if (this.frugal) this.heap.push(label, limits.shareOf(labels.hops[label], delay, loss));
    // Of equally promising paths the one nearest to the target goes first.
    else this.heap.push(label, cost + 1.001 * limits.hopsLeft[node]);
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
      let i = contactAfter(contacts, ranges[this.from[parent]]);
      i < contacts.length && contacts[i].start <= latest;
      i++
    ) {
      let first = contacts[i].start;
      let [delay, loss] = [0, 0];
      for (let j = i; j < contacts.length && first < contacts[i].end && first <= latest; j++) {
        this.visits++;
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

  /** One label for each of a few grades of quality, with the starts at which the arc is no worse for the whole flow. */
  private pushGrades(parent: number, number: number, cost: number, limits: Limits, window: Window): void {
    const { labels, ranges } = this;
    const arc = this.topology.arcs[number];
    const [from, to] = [this.from[parent], this.to[parent]];
    const sumsAt = (quality: Arc['worst'], hops = 1): [delay: number, loss: number] => [
      labels.delay[parent] + hops * quality.delay,
      labels.loss[parent] + hops * limits.coding.loss.of(quality.loss),
    ];
    const allows = (quality: Arc['worst'], hops = 1): boolean =>
      limits.allow(arc.to, labels.hops[parent] + 1, ...sumsAt(quality, hops));
    this.inexact = true;
    // Where the limits would bear its worst for the whole rest of the way, its changes hardly matter.
    if (allows(arc.worst, 1 + limits.hopsLeft[arc.to])) {
      this.push(parent, number, ...sumsAt(arc.worst), cost, limits, from, to);
      return;
    }
    const first = contactAfter(arc.contacts, ranges[from]);
    const reached = arc.contacts.slice(
      first,
      first + 1 + countWithin(arc.contacts, window, ranges[from], ranges[to - 1]),
    );
    const usable = reached.filter((contact) => allows(contact));
    this.visits += reached.length * (2 + GRADES.length);
    for (const grade of usable.length > 0 ? GRADES : []) {
      const quality = gradeOf(usable, grade);
      const piece = this.top;
      const end = startsWithin(usable, quality, window, ranges, piece);
      this.top = intersectRanges(ranges, from, to, piece, end, end);
      if (this.top > end && allows(quality)) this.push(parent, number, ...sumsAt(quality), cost, limits, end, this.top);
    }
  }
}
