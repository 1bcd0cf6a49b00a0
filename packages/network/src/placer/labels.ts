import type { Limits } from '../compile/limits.js';
import type { Route, Topology } from '../topology/topology.js';

/** A search that makes more labels than this gives up. */
export const MOST_LABELS = 1 << 13;
export const NONE = -1;

/** The tree of partial paths of a label-setting search, kept in arrays that every search reuses. */
export class Labels {
  count = 0;
  readonly node = new Int32Array(MOST_LABELS);
  readonly arc = new Int32Array(MOST_LABELS);
  readonly parent = new Int32Array(MOST_LABELS);
  readonly hops = new Int32Array(MOST_LABELS);
  readonly delay = new Float64Array(MOST_LABELS);
  readonly loss = new Float64Array(MOST_LABELS);
  readonly cost = new Float64Array(MOST_LABELS);
  /** The settled labels of a node form a list through this. */
  readonly nextSettled = new Int32Array(MOST_LABELS);
  /** Tells this search's entries in arrays by node or by arc from those of earlier ones. */
  search = 0;
  private readonly head: Int32Array;
  private readonly headSearch: Float64Array;
  private delayMatters = false;
  private lossMatters = false;

  constructor(topology: Topology) {
    this.head = new Int32Array(topology.names.length);
    this.headSearch = new Float64Array(topology.names.length);
  }

  /** Begins a search, and returns the label of its empty path. */
  begin({ transfer }: Limits): number {
    this.count = 0;
    this.search++;
    this.delayMatters = transfer.maxDelay < Infinity;
    this.lossMatters = transfer.maxLoss < Infinity;
    return this.add(NONE, NONE, transfer.source, 0, 0, 0);
  }

  get full(): boolean {
    return this.count === MOST_LABELS;
  }

  add(parent: number, arc: number, node: number, delay: number, loss: number, cost: number): number {
    const label = this.count++;
    this.parent[label] = parent;
    this.arc[label] = arc;
    this.node[label] = node;
    this.hops[label] = parent === NONE ? 0 : this.hops[parent] + 1;
    this.delay[label] = delay;
    this.loss[label] = loss;
    this.cost[label] = cost;
    return label;
  }

  firstSettled(node: number): number {
    return this.headSearch[node] === this.search ? this.head[node] : NONE;
  }

  settle(label: number): void {
    const node = this.node[label];
    this.nextSettled[label] = this.firstSettled(node);
    this.head[node] = label;
    this.headSearch[node] = this.search;
  }

  /** Whatever completes the second within the limits completes the first. So no path comes back to a node. */
  dominates(a: number, b: number): boolean {
    return (
      this.hops[a] <= this.hops[b] &&
      (!this.delayMatters || this.delay[a] <= this.delay[b]) &&
      (!this.lossMatters || this.loss[a] <= this.loss[b])
    );
  }

  route(label: number): Route {
    const route = new Array<number>(this.hops[label]).fill(0);
    for (let at = label; this.parent[at] !== NONE; at = this.parent[at]) route[this.hops[at] - 1] = this.arc[at];
    return route;
  }
}

/** What an arc can cost under full noise. With much less, long detours are never drawn, and some plans need them. */
export const MOST_COST = 11;

/** What taking an arc costs: a hop, and more under noise. */
export function arcCost(noise: number, random: () => number): number {
  return noise === 0 ? 1 : 1 + noise * random() * (1 + (MOST_COST - 2) * noise);
}
