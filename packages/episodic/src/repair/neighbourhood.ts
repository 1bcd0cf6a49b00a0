import { pick } from '../search/random.js';
import type { Booking } from './schedule.js';
import type { Workspace } from './workspace.js';

/** Episodes taken out of the schedule, with the bookings that they had. */
export interface Lifted<State> {
  readonly episodes: number[];
  readonly bookings: (Booking<State> | undefined)[];
}

/** Where an episode would like to be, at random: at either end of its window, or anywhere in it. */
export function drawWish<State>(space: Workspace<State>, episode: number): Booking<State> | undefined {
  const { windows, random } = space;
  const window = (random() < 0.8 && windows.of(episode)) || windows.alone(episode);
  if (!window) return undefined;
  const { earliestStart, latestStart, duration } = window;
  const room = latestStart < Infinity ? latestStart - earliestStart : 8 * duration;
  const share = Math.min(1, Math.max(0, 1.4 * random() - 0.2));
  return space.wish(episode, window, earliestStart + Math.round(share * room), random() ** 2);
}

/**
 * Lifts an episode, what stands in the way of its wish, and up to `extra` more that lie near those in resources and
 * time or are tied to them. The episode comes first.
 */
export function liftAround<State>(
  space: Workspace<State>,
  episode: number,
  wish: Booking<State>,
  extra: number,
): Lifted<State> {
  const { schedule, windows, random } = space;
  const lifted: Lifted<State> = { episodes: [], bookings: [] };
  const lift = (other: number): void => {
    lifted.episodes.push(other);
    lifted.bookings.push(schedule.lift(other));
  };
  lift(episode);
  for (const other of windows.clashes(episode, wish.placement)) if (schedule.bookings[other]) lift(other);
  for (const { start, end, resource, amount } of wish.holdings) {
    for (let full = start; ; ) {
      full = schedule.free[resource].freeUntil(full, end, amount);
      if (full === end) break;
      lift(pick(schedule.holders(resource, full, full + 1), random).episode);
    }
  }

  const size = lifted.episodes.length + extra;
  for (let tries = 0; tries < 2 * extra && lifted.episodes.length < size; tries++) {
    const i = Math.floor(random() * lifted.episodes.length);
    const other = drawNeighbour(space, lifted.episodes[i], lifted.bookings[i] ?? wish);
    if (other >= 0 && schedule.bookings[other]) lift(other);
  }
  return lifted;
}

/** An episode that limits where this one can go, or -1. */
function drawNeighbour<State>(space: Workspace<State>, episode: number, booking: Booking<State>): number {
  const { schedule, windows, bounds, random } = space;
  const ties = bounds.ties[episode];
  schedule.meter.work += 0.5;
  if (ties.length > 0 && random() < 0.25) return windows.other(pick(ties, random), episode);
  if (booking.holdings.length === 0) return -1;
  // Mostly on the resources that it has; sometimes on those of another way that it could take.
  const { holdings } = (random() < 0.3 && drawWish(space, episode)) || booking;
  if (holdings.length === 0) return -1;
  const { resource, start, end } = pick(holdings, random);
  const events = space.problem.episodes[episode];
  const reach = 2 * (end - start);
  const near = schedule.holders(
    resource,
    Math.max(start - reach, bounds.earliest[events.start]),
    Math.min(end + reach, bounds.latest[events.end]),
  );
  return near.length > 0 ? pick(near, random).episode : -1;
}

/** Undoes a step: every episode of it gets its former booking back. */
export function restore<State>({ schedule }: Workspace<State>, { episodes, bookings }: Lifted<State>): void {
  episodes.forEach((episode, i) => {
    if (schedule.bookings[episode] !== bookings[i]) schedule.lift(episode);
  });
  episodes.forEach((episode, i) => {
    const booking = bookings[i];
    if (booking && !schedule.bookings[episode]) schedule.place(episode, booking);
  });
}
