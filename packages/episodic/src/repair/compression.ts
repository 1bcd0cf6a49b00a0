import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import type { Completion } from './completion.js';
import type { Workspace } from './workspace.js';

/**
 * Shortens the makespan: sets a horizon below the best, lifts what sticks out, and completes the schedule again.
 * The cut grows while completions come quickly, and falls back to one tick when they do not.
 */
export function* compress<State>(space: Workspace<State>, completion: Completion<State>, search: Search<State>): Work {
  const { problem, schedule, windows } = space;
  const { board } = search;
  const patience = 1000 + 100 * problem.episodes.length;
  let cut = 1;
  for (;;) {
    if (completion.waiting.size === 0) {
      yield* justifyLeft(space);
      board.offer(space.solution());
      cut = Math.max(2 * cut, Math.floor(board.cost / 1000));
    } else {
      cut = Math.ceil(cut / 8);
      if (board.best && board.cost <= windows.horizon) schedule.load(board.best.placements);
    }
    if (board.settled) return;
    cut = Math.min(cut, Math.ceil((board.cost - board.bound) / 2));
    windows.horizon = board.cost - cut;
    for (const episode of problem.episodes.keys()) {
      const booking = schedule.bookings[episode];
      if (booking && !windows.allows(episode, booking.placement)) schedule.lift(episode);
    }
    completion.survey();
    yield space.spent();
    yield* completion.run(patience);
  }
}

/** Moves each episode, in order of start, as early as it goes. */
function* justifyLeft<State>(space: Workspace<State>): Work {
  const { schedule } = space;
  const placed = schedule.bookings.flatMap((booking, episode) => (booking ? [{ booking, episode }] : []));
  placed.sort((a, b) => a.booking.placement.start - b.booking.placement.start);
  for (const { booking, episode } of placed) {
    if (space.due) yield space.spent();
    schedule.lift(episode);
    const earliest = space.fitEarliest(episode, 0);
    schedule.place(episode, earliest && earliest.placement.end < booking.placement.end ? earliest : booking);
  }
}
