import type { Resources, Use } from '../model/domain.js';
import type { Interval, Problem } from '../model/problem.js';
import type { Placement, Solution } from '../model/solution.js';
import { Profile } from '../resources/profile.js';
import { IntervalIndex } from './interval-index.js';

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
  readonly held: readonly IntervalIndex<Holding>[];
  readonly meter = { work: 0 };

  constructor(
    problem: Problem<State>,
    private readonly resources: Resources<State>,
  ) {
    this.bookings = problem.episodes.map(() => undefined);
    this.free = resources.capacities.map((steps) => new Profile(steps));
    this.held = resources.capacities.map(() => new IntervalIndex());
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
    for (const holding of booking.holdings) {
      this.free[holding.resource].take(holding.start, holding.end, holding.amount);
      this.held[holding.resource].add(holding);
    }
    this.meter.work += booking.holdings.length / 2;
  }

  /** Takes an episode out, if it is in. */
  lift(episode: number): Booking<State> | undefined {
    const booking = this.bookings[episode];
    if (!booking) return undefined;
    this.bookings[episode] = undefined;
    for (const holding of booking.holdings) {
      this.free[holding.resource].giveBack(holding.start, holding.end, holding.amount);
      this.held[holding.resource].remove(holding);
    }
    this.meter.work += booking.holdings.length / 2;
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
