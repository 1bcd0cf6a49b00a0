import type { Resources } from '../model/domain.js';
import { ORIGIN, type Problem } from '../model/problem.js';
import { costOf, type Solution } from '../model/solution.js';
import { handOver, type Ordering, type Tenure } from './hand-over.js';

/** min ≤ time(to) − time(from) ≤ max. */
export interface Difference {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
}

/** A simple temporal network of which every solution, with the same states, solves the problem. */
export interface ControlPlan {
  /** By episode: the events at which its segments meet, from its start to its end. Inner ones are new events. */
  readonly events: readonly (readonly number[] | undefined)[];
  readonly constraints: readonly Difference[];
}

/** Frees a solution from its fixed times, and orders only what shares a resource that is too small for all. */
export function controlPlan<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  { placements }: Solution<State>,
): ControlPlan {
  const network = new ControlNetwork(problem.eventCount);
  const horizon = problem.objective === 'makespan' ? costOf(problem, placements) : Infinity;
  const tenures = resources.capacities.map((): Tenure[] => []);

  const events = placements.map((placement, episode) => {
    if (!placement) return undefined;
    const { mode, segments } = placement;
    const { start, end, release, deadline, minDuration, maxDuration } = problem.episodes[episode];
    const chain = [start, ...segments.slice(1).map(() => network.addEvent()), end];
    network.add(ORIGIN, start, release, Infinity);
    network.add(ORIGIN, end, -Infinity, Math.min(deadline, horizon));
    // An episode of no length has no state, so it must stay so.
    network.add(start, end, minDuration, segments.length > 0 ? maxDuration : 0);
    segments.forEach((segment, i) => {
      const [startEvent, endEvent] = [chain[i], chain[i + 1]];
      if (segments.length > 1) network.add(startEvent, endEvent, 0, Infinity);
      const valid = resources.validity?.(episode, mode, segment.state, segment.start);
      network.add(ORIGIN, startEvent, Math.max(release, valid?.start ?? 0), Infinity);
      network.add(ORIGIN, endEvent, -Infinity, Math.min(deadline, horizon, valid?.end ?? Infinity));
      for (const { resource, amount } of resources.uses(episode, mode, segment.state)) {
        const last = tenures[resource].at(-1);
        if (last?.endEvent === startEvent && last.amount === amount)
          Object.assign(last, { end: segment.end, endEvent });
        else tenures[resource].push({ start: segment.start, end: segment.end, amount, startEvent, endEvent });
      }
    });
    return chain;
  });
  for (const { from, to, min, max, when } of problem.constraints) {
    if (when.every((episode) => placements[episode])) network.add(from, to, min, max);
  }
  tenures.forEach((uses, resource) => {
    if (uses.length > 0) handOver(resources.capacities[resource], uses, network.ordering);
  });
  return { events, constraints: network.constraints() };
}

/** Keeps one constraint for each pair of events, the tightest. */
class ControlNetwork {
  private readonly earliest: number[];
  private readonly latest: number[];
  /** By the event that a constraint leads to: those constraints, by the event that they come from. */
  private readonly into: (Map<number, Difference> | undefined)[];

  readonly ordering: Ordering = {
    holds: (before, after) => {
      const end = before.endEvent === ORIGIN ? before.end : this.latest[before.endEvent];
      if (end <= (after.startEvent === ORIGIN ? after.start : this.earliest[after.startEvent])) return true;
      if (before.endEvent === ORIGIN || after.startEvent === ORIGIN) return false;
      return (
        before.endEvent === after.startEvent || (this.into[after.startEvent]?.get(before.endEvent)?.min ?? -1) >= 0
      );
    },
    add: (before, after) => {
      if (before.endEvent === ORIGIN) this.add(ORIGIN, after.startEvent, before.end, Infinity);
      else if (after.startEvent === ORIGIN) this.add(ORIGIN, before.endEvent, -Infinity, after.start);
      else this.add(before.endEvent, after.startEvent, 0, Infinity);
    },
  };

  constructor(eventCount: number) {
    this.earliest = new Array(eventCount).fill(0);
    this.latest = new Array(eventCount).fill(Infinity);
    this.into = new Array(eventCount).fill(undefined);
  }

  addEvent(): number {
    this.earliest.push(0);
    this.latest.push(Infinity);
    return this.into.push(undefined) - 1;
  }

  add(from: number, to: number, min: number, max: number): void {
    if (from === to) return;
    if (to === ORIGIN) {
      this.add(to, from, -max, -min);
    } else if (from === ORIGIN) {
      this.earliest[to] = Math.max(this.earliest[to], min);
      this.latest[to] = Math.min(this.latest[to], max);
    } else {
      this.into[to] ??= new Map();
      const known = this.into[to].get(from);
      this.into[to].set(from, {
        from,
        to,
        min: Math.max(known?.min ?? min, min),
        max: Math.min(known?.max ?? max, max),
      });
    }
  }

  constraints(): Difference[] {
    const constraints: Difference[] = [];
    this.into.forEach((sources, to) => {
      const [min, max] = [this.earliest[to], this.latest[to]];
      if (min > 0 || max < Infinity) constraints.push({ from: ORIGIN, to, min, max });
      for (const constraint of sources?.values() ?? []) constraints.push(constraint);
    });
    return constraints;
  }
}
