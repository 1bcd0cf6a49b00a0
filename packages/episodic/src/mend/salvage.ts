import type { Resources } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import { finish, type Work, within } from '../model/work.js';
import { type TimeBounds, timeBounds } from '../presolve/time-bounds.js';
import type { Booking } from '../repair/schedule.js';
import { Workspace } from '../repair/workspace.js';
import type { Clock } from '../search/clock.js';

export type Placements<State> = Solution<State>['placements'];

/** Work that is done even when time is up: a few milliseconds mend most of what a change breaks. */
const GRACE = 20_000;

export interface Salvage<State> {
  readonly keep: Placements<State>;
  /** These go first, and are tried even when time is up. */
  readonly urgent: readonly number[];
  /** The others to try, the most important first. */
  readonly rest: readonly number[];
}

/**
 * Puts back every placement that still holds, then fits what is left into the gaps, each as near to its old time as
 * it can be. It moves nothing that holds, and may leave out required episodes.
 */
export async function salvage<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  { keep, urgent, rest }: Salvage<State>,
  clock: Clock,
  random: () => number,
): Promise<Placements<State>> {
  const space = lenientWorkspace(problem, resources, random, keep);
  const { schedule, kept } = space;
  for (const episode of [...urgent, ...rest]) {
    const booking = kept[episode];
    if (booking && space.admits(episode, booking)) schedule.place(episode, booking);
  }

  function* fit(episodes: readonly number[], evenAtALoss: (episode: number) => boolean): Work {
    for (const episode of episodes) {
      if (schedule.bookings[episode] || problem.episodes[episode].modes.length === 0) continue;
      const booking = refit(space, episode, keep[episode]?.start);
      if (booking && (evenAtALoss(episode) || space.utility(episode, booking) >= 0)) schedule.place(episode, booking);
      if (space.due) yield space.spent();
    }
  }
  finish(fit(urgent, () => true));
  const others = fit(rest, (episode) => !problem.episodes[episode].optional);
  finish(within(GRACE, others));
  await clock.run(others);
  return space.solution().placements;
}

/** An empty schedule in which any episode may be left out, so that time alone refutes nothing. */
export function lenientWorkspace<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  random: () => number,
  keep: Placements<State>,
): Workspace<State> {
  const lenient = { ...problem, episodes: problem.episodes.map((episode) => ({ ...episode, optional: true })) };
  return new Workspace(lenient, resources, timeBounds(lenient) as TimeBounds, random, keep);
}

/** Another state at the old time is less of a change than another time, so it wins unless it costs utility. */
function refit<State>(space: Workspace<State>, episode: number, start: number | undefined): Booking<State> | undefined {
  const window = space.windows.of(episode);
  const near = space.fitWithin(episode, window, start ?? 0, 0);
  if (!window || !near || start === undefined || near.placement.start === start) return near;
  if (start < window.earliestStart || start > window.latestStart) return near;
  const punctual = space.fitWithin(episode, { ...window, earliestStart: start, latestStart: start }, start, 0);
  return punctual && space.utility(episode, punctual) >= space.utility(episode, near) ? punctual : near;
}
