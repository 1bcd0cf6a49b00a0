import type { PlacementRequest, Segment } from '@amundsen/episodic';
import type { Limits } from '../compile/limits.js';
import { validityOf } from '../compile/validity.js';
import { Heap } from '../topology/heap.js';
import { type Contact, contactAt, type Route, type Topology } from '../topology/topology.js';
import { arcCost, type Labels, MOST_COST, MOST_LABELS, NONE } from './labels.js';

/** A request that has searched at this many instants tries no further start. */
const MOST_SEARCHES = 5000;
/** Paths whose reaches differ by less than one part in this of what is left count as lasting equally long. */
const REACH_STEPS = 4096;

/** Routes a flow that may move: takes the path that lasts longest, and routes again when it breaks. */
export class Sweep {
  /** Set by a search that may have missed a placement. Only the caller clears it. */
  inexact = false;
  private readonly heap = new Heap();
  /** By label: until when its path stays free. */
  private readonly reach = new Float64Array(MOST_LABELS);
  /** After a failure: the instant at which there was no path, and the first after it at which there may be one. */
  private gap = 0;
  private nextChance = 0;
  private searches = 0;

  constructor(
    private readonly topology: Topology,
    private readonly labels: Labels,
  ) {}

  /** The latest placement up to the aim or, failing that, the earliest after it. */
  find(limits: Limits, request: PlacementRequest): Segment<Route>[] | undefined {
    const { earliestStart, latestStart, earliestEnd, duration } = request.window;
    this.searches = 0;
    let segments = this.cover(request.aim, limits, request);
    let later = this.nextChance;
    while (!segments && this.gap >= earliestEnd && this.gap - duration >= earliestStart) {
      segments = this.cover(this.gap - duration, limits, request);
    }
    for (; !segments && later <= latestStart && later < Infinity; later = this.nextChance) {
      segments = this.cover(later, limits, request);
    }
    return segments;
  }

  private cover(start: number, limits: Limits, request: PlacementRequest): Segment<Route>[] | undefined {
    const { window, free } = request;
    const { transfer, coding } = limits;
    const end = Math.max(start + window.duration, window.earliestEnd);
    const segments: Segment<Route>[] = [];
    if (this.searches > MOST_SEARCHES) {
      this.inexact = true;
      [this.gap, this.nextChance] = [-Infinity, Infinity];
      return undefined;
    }
    for (let time = start; time < end; ) {
      this.searches++;
      const route = this.longestLasting(time, end, limits, request);
      if (!route) return undefined;
      let until = end;
      for (const arc of route) until = free[arc].freeUntil(time, until, coding.load);
      const valid = validityOf(this.topology, transfer, coding, route, time, { release: time, deadline: until });
      until = Math.min(until, valid.end);
      segments.push({ start: time, end: until, state: route });
      time = until;
    }
    return segments;
  }

  /** Of the paths that serve at `time`, one that stays free longest, and of those a short one. */
  private longestLasting(time: number, end: number, limits: Limits, request: PlacementRequest): Route | undefined {
    const { labels, heap, reach, topology } = this;
    const { target } = limits.transfer;
    const { coding } = limits;
    this.gap = time;
    this.nextChance = Infinity;
    const root = labels.begin(limits);
    // No path outlasts its last link, and knowing so keeps the search from wandering.
    reach[root] = time;
    for (const arc of topology.incoming[target]) {
      reach[root] = Math.max(reach[root], this.freeUntil(arc, time, end, coding.load, request));
    }
    if (reach[root] === time) return undefined;
    const step = (reach[root] - time) / REACH_STEPS;
    const span = (MOST_COST + 2) * topology.names.length;

    heap.size = 0;
    for (heap.push(root, 0); heap.size > 0; ) {
      const label = heap.pop();
      const node = labels.node[label];
      if (node === target) return labels.route(label);
      request.meter.work += 0.1;
      if (this.dominated(label)) continue;
      labels.settle(label);
      const hops = labels.hops[label] + 1;
      for (const number of topology.outgoing[node]) {
        const arc = topology.arcs[number];
        let delay = labels.delay[label] + arc.delay;
        let loss = labels.loss[label] + coding.loss.metric.weight[number];
        if (!limits.allow(arc.to, hops, delay, loss)) continue;
        request.meter.work += 0.1;
        let until = this.freeUntil(number, time, reach[label], coding.load, request);
        if (until === time) continue;
        if (arc.varies) {
          const contact = contactAt(arc, time) as Contact;
          this.nextChance = Math.min(this.nextChance, contact.end);
          until = Math.min(until, contact.end);
          delay = labels.delay[label] + contact.delay;
          loss = labels.loss[label] + coding.loss.of(contact.loss);
          if (!limits.allow(arc.to, hops, delay, loss)) continue;
        }
        if (labels.full) {
          this.inexact = true;
          break;
        }
        const cost = labels.cost[label] + arcCost(request.noise, request.random);
        const next = labels.add(label, number, arc.to, delay, loss, cost);
        reach[next] = until;
        heap.push(next, Math.ceil((reach[root] - until) / step) * span + cost + 1.001 * limits.hopsLeft[arc.to]);
      }
    }
    return undefined;
  }

  /** Also notes when an arc that is not free will be. */
  private freeUntil(arc: number, time: number, limit: number, load: number, request: PlacementRequest): number {
    const free = request.free[arc];
    const until = free.freeUntil(time, limit, load);
    if (until === time) {
      const horizon = Math.min(this.nextChance, request.window.latestStart);
      this.nextChance = Math.min(this.nextChance, free.freeFrom(time, horizon, load));
    }
    return until;
  }

  private dominated(label: number): boolean {
    const { labels } = this;
    for (let rival = labels.firstSettled(labels.node[label]); rival !== NONE; rival = labels.nextSettled[rival]) {
      if (labels.dominates(rival, label)) return true;
    }
    return false;
  }
}
