import type { Work } from '@amundsen/episodic';
import { fits } from '../compile/limits.js';
import type { Route, Topology } from '../topology/topology.js';
import { type Demand, RouteFinder, type Snapshot } from './demand.js';

/** In hops: what a route pays for an arc that it would overload. */
const OVERLOAD_PRICE = 1000;

/** Why a search failed: the episodes that it rests on in each stage, and the decisions. */
export class Failure {
  readonly episodes = new Map<number, Set<number>>();
  readonly decisions = new Set<number>();

  blame(stage: number, episode: number): void {
    this.episodes.set(stage, (this.episodes.get(stage) ?? new Set<number>()).add(episode));
  }

  involves(episode: number): boolean {
    return [...this.episodes.values()].some((episodes) => episodes.has(episode));
  }

  /** Takes over another failure, without the decisions from `first` on. */
  absorb(other: Failure, first: number): void {
    for (const [stage, episodes] of other.episodes) for (const episode of episodes) this.blame(stage, episode);
    for (const decision of other.decisions) if (decision < first) this.decisions.add(decision);
  }
}

interface Claimant {
  readonly demand: Demand;
  readonly load: number;
  readonly finder: RouteFinder;
  /** By arc: the decision that keeps the demand off it, or that counts the demand on it. */
  readonly banned: Map<number, number>;
  readonly committed: Map<number, number>;
  route: Route;
}

/**
 * Complete search for routes, after conflict-based search (Sharon et al., 2015). Each demand takes its own best route.
 * Of demands that overload a link one must leave it: branch i bans the i-th from the link and counts those before it
 * as on it, so that no two branches share a solution. Failures name their decisions, and the search jumps back.
 */
export class ConflictSearch {
  private readonly meter = { work: 0 };
  private readonly claimants: Claimant[];
  /** By arc: who is routed over it, and the load that they make in each stage. The loads only guide. */
  private readonly traffic = new Map<number, { users: Set<Claimant>; load: Float64Array }>();
  private decisions = 0;

  constructor(
    private readonly topology: Topology,
    private readonly snapshots: readonly Snapshot[],
    demands: readonly Demand[],
  ) {
    this.claimants = demands.map((demand) => ({
      demand,
      load: demand.limits.coding.load,
      finder: new RouteFinder(topology, demand, snapshots, this.meter),
      banned: new Map(),
      committed: new Map(),
      route: [],
    }));
  }

  /** A route for each demand, or why there is none. */
  *solve(preferred: (episode: number) => Route | undefined): Work<Route[] | Failure> {
    const homeless = this.claimants.filter((claimant) => {
      const route = preferred(claimant.demand.episode);
      const usable = route && claimant.finder.serves(route) && route.every((arc) => this.price(claimant, arc) === 1);
      if (usable) this.move(claimant, route);
      return !usable;
    });
    let failure = this.crowdedNode('source', 'outgoing') ?? this.crowdedNode('target', 'incoming');
    for (const claimant of homeless) {
      const found = this.reroute(claimant);
      if (found) this.move(claimant, found.route);
      else failure = this.stranded(claimant);
      if (!found) break;
      if (this.meter.work > 500) yield this.spent();
    }
    failure ??= yield* this.search();
    yield this.spent() + this.claimants.length;
    return failure ?? this.claimants.map((claimant) => claimant.route);
  }

  private *search(): Work<Failure | undefined> {
    if (this.meter.work > 500) yield this.spent();
    const overload = this.overload();
    if (!overload) return undefined;
    const { arc, stage, culprits } = overload;
    const first = this.decisions;
    const failure = new Failure();
    const branches = [];
    for (const claimant of culprits) {
      failure.blame(stage, claimant.demand.episode);
      const commitment = claimant.committed.get(arc);
      if (commitment !== undefined) {
        failure.decisions.add(commitment);
        continue;
      }
      claimant.banned.set(arc, first);
      branches.push({ claimant, detour: this.reroute(claimant) });
      claimant.banned.delete(arc);
    }
    branches.sort((a, b) => (a.detour?.cost ?? 0) - (b.detour?.cost ?? 0));

    let result: Failure | undefined = failure;
    for (const { claimant, detour } of branches) {
      claimant.banned.set(arc, this.decisions++);
      if (detour) this.move(claimant, detour.route);
      const below: Failure | undefined = detour ? yield* this.search() : this.stranded(claimant);
      claimant.banned.delete(arc);
      if (!below || [...below.decisions].every((decision) => decision < first)) {
        result = below;
        break;
      }
      failure.absorb(below, first);
      claimant.committed.set(arc, this.decisions++);
    }
    for (const { claimant } of branches) claimant.committed.delete(arc);
    return result;
  }

  /** An overloaded arc and stage with few demands that are enough to overload it: committed ones, then the largest. */
  private overload(): { arc: number; stage: number; culprits: Claimant[] } | undefined {
    for (const [arc, { users, load }] of this.traffic) {
      this.meter.work += load.length / 30;
      for (let stage = 0; stage < load.length; stage++) {
        const { capacity } = this.snapshots[stage].of(arc);
        if (load[stage] < 0.999 * capacity || users.size < 2) continue;
        this.meter.work += this.claimants.length / 10;
        const present = this.claimants
          .filter((claimant) => users.has(claimant) || claimant.committed.has(arc))
          .filter((claimant) => claimant.demand.stages.includes(stage))
          .sort((a, b) => Number(b.committed.has(arc)) - Number(a.committed.has(arc)) || b.load - a.load);
        let sum = 0;
        for (const [i, claimant] of present.entries()) {
          sum += claimant.load;
          if (!fits(sum, capacity)) return { arc, stage, culprits: present.slice(0, i + 1) };
        }
      }
    }
    return undefined;
  }

  /** More leaves or enters a node than its links carry. Branching would find that too, but only after trying all. */
  private crowdedNode(end: 'source' | 'target', side: 'outgoing' | 'incoming'): Failure | undefined {
    const crowds = new Map<number, { sum: number; episodes: number[] }>();
    for (const { demand, load } of this.claimants.toSorted((a, b) => b.load - a.load)) {
      const node = demand.limits.transfer[end];
      for (const stage of demand.stages) {
        const key = stage * this.topology.names.length + node;
        const crowd = crowds.get(key) ?? { sum: 0, episodes: [] };
        crowds.set(key, crowd);
        crowd.sum += load;
        crowd.episodes.push(demand.episode);
        const capacity = this.topology[side][node].reduce(
          (sum, arc) => sum + this.snapshots[stage].of(arc).capacity,
          0,
        );
        this.meter.work += 0.3;
        if (fits(crowd.sum * (1 - 1e-12), capacity)) continue;
        const failure = new Failure();
        for (const episode of crowd.episodes) failure.blame(stage, episode);
        return failure;
      }
    }
    return undefined;
  }

  private stranded({ demand, banned }: Claimant): Failure {
    const failure = new Failure();
    for (const stage of demand.stages) failure.blame(stage, demand.episode);
    for (const decision of banned.values()) failure.decisions.add(decision);
    return failure;
  }

  private reroute(claimant: Claimant): { route: Route; cost: number } | undefined {
    return claimant.finder.find(claimant.banned, (arc) => this.price(claimant, arc));
  }

  private price(claimant: Claimant, arc: number): number {
    const traffic = this.traffic.get(arc);
    if (!traffic) return 1;
    const extra = traffic.users.has(claimant) ? 0 : claimant.load;
    const roomy = (stage: number) => fits(traffic.load[stage] + extra, this.snapshots[stage].of(arc).capacity);
    return claimant.demand.stages.every(roomy) ? 1 : OVERLOAD_PRICE;
  }

  private move(claimant: Claimant, route: Route): void {
    for (const arc of claimant.route) this.traffic.get(arc)?.users.delete(claimant);
    for (const arc of route) {
      const traffic = this.traffic.get(arc) ?? { users: new Set(), load: new Float64Array(this.snapshots.length) };
      this.traffic.set(arc, traffic);
      traffic.users.add(claimant);
    }
    // Added afresh, so that rounding does not pile up.
    for (const arc of [...claimant.route, ...route]) {
      const { users, load } = this.traffic.get(arc) as { users: Set<Claimant>; load: Float64Array };
      load.fill(0);
      for (const user of users) for (const stage of user.demand.stages) load[stage] += user.load;
      this.meter.work += users.size / 10;
    }
    claimant.route = route;
  }

  private spent(): number {
    const { work } = this.meter;
    this.meter.work = 0;
    return work;
  }
}
