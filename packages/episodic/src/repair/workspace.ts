import type { FreeCapacity, Resources, Window } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Placement, Solution } from '../model/solution.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import { Profile } from '../resources/profile.js';
import { type Booking, Schedule, solutionOf } from './schedule.js';
import { Windows } from './windows.js';

/** A schedule under repair, with the ways to fit one episode into it. */
export class Workspace<State> {
  readonly schedule: Schedule<State>;
  readonly windows: Windows<State>;
  /** By episode: where an earlier solution had it, if that is still valid for the episode alone. */
  readonly kept: readonly (Booking<State> | undefined)[];
  private readonly empty: readonly FreeCapacity[];

  constructor(
    readonly problem: Problem<State>,
    readonly resources: Resources<State>,
    readonly bounds: TimeBounds,
    readonly random: () => number,
    keep: Solution<State>['placements'] = [],
  ) {
    this.schedule = new Schedule(problem, resources);
    this.windows = new Windows(problem, bounds, this.schedule);
    this.empty = resources.capacities.map((steps) => new Profile(steps));
    this.kept = keep.map((placement, episode) => {
      if (!placement || !this.serves(episode, placement)) return undefined;
      const booking = this.schedule.booking(episode, placement);
      return this.admits(episode, booking) ? booking : undefined;
    });
  }

  /** Would this booking of a lifted episode break nothing? */
  admits(episode: number, booking: Booking<State>): boolean {
    return (
      this.windows.allows(episode, booking.placement) &&
      booking.holdings.every((holding) => this.schedule.hasRoomFor(holding))
    );
  }

  /** A booking for a lifted episode: the kept one if that fits, otherwise one as near to `aim` as may be. */
  fit(episode: number, aim: number, noise: number): Booking<State> | undefined {
    const kept = this.kept[episode];
    if (kept && this.admits(episode, kept)) return kept;
    return this.fitWithin(episode, this.windows.of(episode), kept ? kept.placement.start : aim, noise);
  }

  /** The earliest booking that the placer finds, whatever it takes. */
  fitEarliest(episode: number, noise: number): Booking<State> | undefined {
    const window = this.windows.of(episode);
    let best = this.fitWithin(episode, window, 0, noise);
    while (window && best && best.placement.start > window.earliestStart) {
      const earlier = this.fitWithin(episode, { ...window, latestStart: best.placement.start - 1 }, 0, noise);
      if (!earlier) break;
      best = earlier;
    }
    return best;
  }

  fitWithin(episode: number, window: Window | undefined, aim: number, noise: number): Booking<State> | undefined {
    return window && this.ask(episode, window, aim, noise, this.schedule.free);
  }

  /** Where the episode would go if nothing else were placed. */
  wish(episode: number, window: Window, aim: number, noise: number): Booking<State> | undefined {
    return this.ask(episode, window, aim, noise, this.empty);
  }

  utility(episode: number, booking: Booking<State> | undefined): number {
    return booking ? this.problem.episodes[episode].modes[booking.placement.mode] : 0;
  }

  solution(): Solution<State> {
    this.schedule.meter.work += this.problem.episodes.length / 20;
    return solutionOf(this.problem, this.schedule.bookings);
  }

  /** Has enough work been done since the last `spent` for a pause? */
  get due(): boolean {
    return this.schedule.meter.work > 1000;
  }

  spent(): number {
    const { work } = this.schedule.meter;
    this.schedule.meter.work = 0;
    return work;
  }

  private ask(
    episode: number,
    window: Window,
    wanted: number,
    noise: number,
    free: readonly FreeCapacity[],
  ): Booking<State> | undefined {
    const { earliestStart, latestStart } = window;
    const nearest = Math.min(Math.max(wanted, earliestStart), latestStart);
    const aim = nearest === Infinity ? earliestStart : nearest;
    const { random, schedule } = this;
    const placement = this.resources.place({ episode, window, aim, free, noise, random, meter: schedule.meter });
    return placement && schedule.booking(episode, placement);
  }

  private serves(episode: number, { mode, segments }: Placement<State>): boolean {
    const { modes, constant } = this.problem.episodes[episode];
    if (modes[mode] === undefined || (constant && segments.length > 1)) return false;
    return segments.every(({ start, end, state }) => {
      const valid = this.resources.validity?.(episode, mode, state, start);
      return !valid || (valid.start <= start && end <= valid.end);
    });
  }
}
