import { type Lifted, restore } from './neighbourhood.js';
import type { Booking } from './schedule.js';
import type { Workspace } from './workspace.js';

/** What a search wants of a schedule: the greatest sum of the episodes' worths. */
export interface Worth<State> {
  /** The share of steps that may take poor states, such as long detours. */
  readonly boldness: number;
  /** Without a booking: of leaving the episode out. */
  of(episode: number, booking: Booking<State> | undefined): number;
  /** No booking of the episode is worth more. */
  most(episode: number): number;
}

/**
 * Places the lifted episodes again in the given order, each as early or as late as it fits. Keeps the result and
 * returns true if it gains at least `threshold`; otherwise puts everything back, as soon as that is certain.
 */
export function rebuild<State>(
  space: Workspace<State>,
  lifted: Lifted<State>,
  order: readonly number[],
  wish: Booking<State>,
  worth: Worth<State>,
  threshold: number,
): boolean {
  const { schedule, random } = space;
  const { episodes, bookings } = lifted;
  let hope = 0;
  for (const [i, episode] of episodes.entries()) hope += worth.most(episode) - worth.of(episode, bookings[i]);
  const noise = random() < worth.boldness ? random() : 0.1;
  const lateShare = random();
  for (const episode of order) {
    const wished = episode === episodes[0] && random() < 0.2 && space.admits(episode, wish);
    let booking = wished ? wish : space.fit(episode, random() < lateShare ? Infinity : 0, noise);
    if (booking && worth.of(episode, booking) < worth.of(episode, undefined)) booking = undefined;
    hope -= worth.most(episode) - worth.of(episode, booking);
    if (hope < threshold) {
      restore(space, lifted);
      return false;
    }
    if (booking) schedule.place(episode, booking);
  }
  return true;
}

/** The episodes by falling priority, each scaled by up to 1 ± `jitter`. */
export function noisyOrder(
  episodes: readonly number[],
  priority: (episode: number) => number,
  jitter: number,
  random: () => number,
): number[] {
  const order: number[] = [];
  const keys: number[] = [];
  for (const episode of episodes) {
    const key = priority(episode) * (1 + jitter * (2 * random() - 1));
    let i = order.length;
    for (; i > 0 && keys[i - 1] < key; i--) {
      order[i] = order[i - 1];
      keys[i] = keys[i - 1];
    }
    order[i] = episode;
    keys[i] = key;
  }
  return order;
}
