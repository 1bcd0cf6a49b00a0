import type { Work } from '../model/work.js';
import { liftAround } from '../repair/neighbourhood.js';
import type { Booking } from '../repair/schedule.js';
import { noisyOrder, rebuild, type Worth } from '../repair/step.js';
import type { Workspace } from '../repair/workspace.js';
import { pick } from '../search/random.js';

/** The search ends after this many tries in a row, for each displaced episode, that put none back. */
const PATIENCE = 30;

/**
 * Puts episodes back where they were kept, and finds other places for what is in their way. No episode leaves the
 * schedule or loses utility, and the number that are displaced never grows.
 */
export function* restoreKept<State>(space: Workspace<State>): Work {
  const { schedule, kept, random } = space;
  const least = schedule.bookings.map((booking, episode) => space.utility(episode, booking));
  const atHome = (episode: number, booking: Booking<State> | undefined): boolean =>
    booking?.placement === kept[episode]?.placement;
  const worth: Worth<State> = {
    boldness: 0.05,
    most: (episode) => (kept[episode] ? 1 : 0),
    of: (episode, booking) => {
      if (!booking || space.utility(episode, booking) < least[episode]) return -Infinity;
      return atHome(episode, booking) ? 1 : 0;
    },
  };
  const isDisplaced = (episode: number): boolean =>
    schedule.bookings[episode] !== undefined &&
    kept[episode] !== undefined &&
    !atHome(episode, schedule.bookings[episode]);

  let displaced = [...kept.keys()].filter(isDisplaced);
  for (let futile = 0; futile < PATIENCE * displaced.length; futile++) {
    if (space.due) yield space.spent();
    schedule.meter.work += 3;
    const episode = pick(displaced, random);
    const home = kept[episode] as Booking<State>;
    const lifted = liftAround(space, episode, home, Math.floor(random() * 4));
    // Those with a place to go back to take it before the others look for one.
    const order = noisyOrder(lifted.episodes, (other) => (other === episode ? 9 : kept[other] ? 1.5 : 1), 0.5, random);
    if (!rebuild(space, lifted, order, home, worth, 0)) continue;
    const next = [...new Set([...displaced, ...lifted.episodes])].filter(isDisplaced);
    if (next.length < displaced.length) futile = 0;
    displaced = next;
  }
}
