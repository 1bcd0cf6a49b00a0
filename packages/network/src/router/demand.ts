import type { Interval } from '@amundsen/episodic';
import { fits, type Limits } from '../compile/limits.js';
import { Heap } from '../topology/heap.js';
import type { Quality, Route, Topology } from '../topology/topology.js';

/** A spell in which an arc is worse than at its best. */
export interface Condition extends Interval, Quality {
  readonly arc: number;
}

/** The network at one instant. */
export class Snapshot {
  private readonly worse: Map<number, Quality>;
  /** Equal for snapshots in which every arc has the same loss and delay. */
  readonly signature: string;

  constructor(
    private readonly topology: Topology,
    conditions: readonly Condition[],
  ) {
    this.worse = new Map(conditions.map((condition) => [condition.arc, condition]));
    this.signature = conditions
      .filter(({ arc, loss, delay }) => loss > topology.arcs[arc].loss || delay > topology.arcs[arc].delay)
      .map(({ arc, loss, delay }) => `${arc} ${loss} ${delay}`)
      .join();
  }

  of(arc: number): Quality {
    return this.worse.get(arc) ?? this.topology.arcs[arc];
  }
}

/** The need for one route: by a pinned flow in all of its stages, or by a movable flow in one. */
export interface Demand {
  readonly episode: number;
  readonly stages: readonly number[];
  readonly limits: Limits;
}

interface Label {
  readonly parent: Label | undefined;
  readonly arc: number;
  readonly node: number;
  readonly cost: number;
  /** Hops, then delay and loss under each distinct snapshot. */
  readonly sums: readonly number[];
}

/** The routes that serve one demand, capacity taken by others apart. */
export class RouteFinder {
  private readonly snapshots: readonly Snapshot[];
  private readonly distinct: readonly Snapshot[];

  constructor(
    private readonly topology: Topology,
    private readonly demand: Demand,
    snapshots: readonly Snapshot[],
    private readonly meter: { work: number },
  ) {
    this.snapshots = demand.stages.map((stage) => snapshots[stage]);
    this.distinct = [...new Map(this.snapshots.map((snapshot) => [snapshot.signature, snapshot])).values()];
  }

  serves(route: Route): boolean {
    let label: Label | undefined = this.root();
    for (const arc of route)
      label = label && this.topology.arcs[arc]?.from === label.node ? this.extend(label, arc, 0) : undefined;
    return label?.node === this.demand.limits.transfer.target;
  }

  /** A cheap route without a banned arc. Exact: undefined only if there is none at any price. */
  find(
    banned: ReadonlyMap<number, unknown>,
    price: (arc: number) => number,
  ): { route: Route; cost: number } | undefined {
    const { transfer, hopsLeft } = this.demand.limits;
    const labels = [this.root()];
    const settled = new Map<number, Label[]>();
    const heap = new Heap();
    for (heap.push(0, 0); heap.size > 0; ) {
      const label = labels[heap.pop()];
      if (label.node === transfer.target) return { route: routeOf(label), cost: label.cost };
      const rivals = settled.get(label.node) ?? [];
      this.meter.work += 0.3 + rivals.length / 20;
      if (rivals.some((rival) => rival.sums.every((sum, i) => sum <= label.sums[i]))) continue;
      settled.set(label.node, [...rivals, label]);
      for (const arc of this.topology.outgoing[label.node]) {
        const next = banned.has(arc) ? undefined : this.extend(label, arc, price(arc));
        if (next) heap.push(labels.push(next) - 1, next.cost + 1.001 * hopsLeft[next.node]);
      }
    }
    return undefined;
  }

  private root(): Label {
    const sums = new Array<number>(1 + 2 * this.distinct.length).fill(0);
    return { parent: undefined, arc: -1, node: this.demand.limits.transfer.source, cost: 0, sums };
  }

  private extend(parent: Label, arc: number, price: number): Label | undefined {
    const { limits } = this.demand;
    const { transfer, coding } = limits;
    if (!limits.admit(arc)) return undefined;
    const node = this.topology.arcs[arc].to;
    const sums = [parent.sums[0] + 1];
    this.meter.work += 0.1 + this.snapshots.length / 30;
    for (const snapshot of this.distinct) {
      const quality = snapshot.of(arc);
      // A sum without a limit stays 0, so that it keeps no label from dominating another.
      const delay = transfer.maxDelay < Infinity ? parent.sums[sums.length] + quality.delay : 0;
      const loss = transfer.maxLoss < Infinity ? parent.sums[sums.length + 1] + coding.loss.of(quality.loss) : 0;
      if (!limits.allow(node, sums[0], delay, loss)) return undefined;
      sums.push(delay, loss);
    }
    if (!this.snapshots.every((snapshot) => fits(coding.load, snapshot.of(arc).capacity))) return undefined;
    return { parent, arc, node, cost: parent.cost + price, sums };
  }
}

function routeOf(last: Label): Route {
  const route: number[] = [];
  for (let label = last; label.parent; label = label.parent) route.push(label.arc);
  return route.reverse();
}
