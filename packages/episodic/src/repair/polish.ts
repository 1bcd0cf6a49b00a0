import type { Work } from '../model/work.js';
import type { Booking } from './schedule.js';
import type { Workspace } from './workspace.js';

/**
 * Makes the workspace's solution no worse and more pleasant: puts episodes back where they were kept, adds optional ones that fit
 * at no loss, and mends what the domain calls a blemish. It is a solution at every pause.
 */
export function* polish<State>(space: Workspace<State>): Work {
  const { problem, schedule, resources, windows, kept } = space;
  if (problem.objective === 'makespan') {
    windows.horizon = schedule.bookings.reduce((last, booking) => Math.max(last, booking?.placement.end ?? 0), 0);
  }
  const blemish = (episode: number, booking: Booking<State>): number => {
    if (booking.placement === kept[episode]?.placement) return 0;
    return (kept[episode] ? 1 : 0) + (resources.blemish?.(episode, booking.placement) ?? 0);
  };
  const utility = (episode: number, booking: Booking<State> | undefined): number =>
    problem.objective === 'utility' ? space.utility(episode, booking) : 0;

  for (const [episode, { modes }] of problem.episodes.entries()) {
    if (space.due) yield space.spent();
    const old = schedule.bookings[episode];
    if (old ? blemish(episode, old) === 0 : modes.length === 0 || problem.objective === 'makespan') continue;
    schedule.lift(episode);
    const fresh = space.fit(episode, old?.placement.start ?? 0, 0);
    const gain = utility(episode, fresh) - utility(episode, old);
    const better = fresh && (gain > 0 || (gain === 0 && (!old || blemish(episode, fresh) < blemish(episode, old))));
    const booking = better ? fresh : old;
    if (booking) schedule.place(episode, booking);
  }
}
