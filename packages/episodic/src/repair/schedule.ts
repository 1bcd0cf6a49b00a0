import type { Resources, Use } from '../model/domain.js';
import type { Interval, Problem } from '../model/problem.js';
import type { Placement, Solution } from '../model/solution.js';
import { Profile } from '../resources/profile.js';
import { IntervalIndex } from './interval-index.js';
import { Pool } from './pool.js';

/** What an episode takes from one resource for a while. */
export interface Holding extends Interval, Use {
  readonly episode: number;
}

/** A placement together with what it takes, so that putting it back asks nothing of the domain. */
export interface Booking<State> {
  readonly placement: Placement<State>;
  readonly holdings: readonly Holding[];
}

/** Some of the episodes, placed without overloading any resource. Each change costs what it touches. */
export class Schedule<State> {
  readonly bookings: (Booking<State> | undefined)[];
  readonly free: readonly Profile[];
  readonly meter = { work: 0 };
  /** By resource: the holdings of `indexed`. Most changes are soon undone, so it catches up only when it is needed. */
  private readonly held: readonly IntervalIndex<Holding>[];
  private readonly indexed: (Booking<State> | undefined)[];
  private readonly touched: Pool;
  /** Something has been placed since. Lifts alone leave the index good enough to filter. */
  private stale = false;

  constructor(
    problem: Problem<State>,
    private readonly resources: Resources<State>,
  ) {
    this.bookings = problem.episodes.map(() => undefined);
    this.free = resources.capacities.map((steps) => new Profile(steps));
    this.held = resources.capacities.map(() => new IntervalIndex());
    this.indexed = [...this.bookings];
    this.touched = new Pool(problem.episodes.length);
  }

  /** What is held of a resource at some time in [start, end): all of it, or at most the `most` earliest. */
  holders(resource: number, start: number, end: number, most = Infinity): Holding[] {
    if (this.stale) this.reindex();
    const found: Holding[] = [];
    this.held[resource].overlapping(start, end, found, most);
    this.meter.work += found.length / 100;
    return found.filter((holding) => this.bookings[holding.episode]);
  }

  booking(episode: number, placement: Placement<State>): Booking<State> {
    const holdings: Holding[] = [];
    for (const { start, end, state } of placement.segments) {
      for (const { resource, amount } of this.resources.uses(episode, placement.mode, state)) {
        holdings.push({ start, end, resource, amount, episode });
      }
    }
    return { placement, holdings };
  }

  hasRoomFor({ start, end, resource, amount }: Holding): boolean {
    return this.free[resource].freeUntil(start, end, amount) === end;
  }

  place(episode: number, booking: Booking<State>): void {
    this.bookings[episode] = booking;
    this.stale = true;
    this.touched.set(episode, true);
    for (const holding of booking.holdings) {
      this.free[holding.resource].take(holding.start, holding.end, holding.amount);
    }
    this.meter.work += booking.holdings.length / 3;
  }

  /** Takes an episode out, if it is in. */
  lift(episode: number): Booking<State> | undefined {
    const booking = this.bookings[episode];
    if (!booking) return undefined;
    this.bookings[episode] = undefined;
    this.touched.set(episode, true);
    for (const holding of booking.holdings) {
      this.free[holding.resource].giveBack(holding.start, holding.end, holding.amount);
    }
    this.meter.work += booking.holdings.length / 3;
    return booking;
  }

  /** Replaces everything with the placements of a solution. */
  load(placements: Solution<State>['placements']): void {
    const changed = [...placements.keys()].filter((i) => placements[i] !== this.bookings[i]?.placement);
    for (const episode of changed) this.lift(episode);
    for (const episode of changed) {
      const placement = placements[episode];
      if (placement) this.place(episode, this.booking(episode, placement));
    }
  }

  private reindex(): void {
    const { bookings, indexed, held } = this;
    for (const episode of this.touched.members) {
      if (indexed[episode] === bookings[episode]) continue;
      for (const holding of indexed[episode]?.holdings ?? []) held[holding.resource].remove(holding);
      for (const holding of bookings[episode]?.holdings ?? []) held[holding.resource].add(holding);
      indexed[episode] = bookings[episode];
      this.meter.work += 1;
    }
    this.touched.clear();
    this.stale = false;
  }
}

export function solutionOf<State>(
  problem: Problem<State>,
  bookings: readonly (Booking<State> | undefined)[],
): Solution<State> {
  const times = new Array<number>(problem.eventCount).fill(0);
  const placements = bookings.map((booking) => booking?.placement);
  placements.forEach((placement, episode) => {
    if (!placement) return;
    times[problem.episodes[episode].start] = placement.start;
    times[problem.episodes[episode].end] = placement.end;
  });
  return { times, placements };
}
