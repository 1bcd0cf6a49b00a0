import type { Resources } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import { finish, type Work } from '../model/work.js';
import { type TimeBounds, timeBounds } from '../presolve/time-bounds.js';
import { Workspace } from '../repair/workspace.js';
import type { Clock } from '../search/clock.js';

export type Placements<State> = Solution<State>['placements'];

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
  // Where every episode may be left out, time alone refutes nothing.
  const lenient = { ...problem, episodes: problem.episodes.map((episode) => ({ ...episode, optional: true })) };
  const space = new Workspace(lenient, resources, timeBounds(lenient) as TimeBounds, random, keep);
  const { schedule, kept } = space;
  for (const episode of [...urgent, ...rest]) {
    const booking = kept[episode];
    if (booking && space.admits(episode, booking)) schedule.place(episode, booking);
  }

  function* fit(episodes: readonly number[], evenAtALoss: (episode: number) => boolean): Work {
    for (const episode of episodes) {
      if (schedule.bookings[episode] || problem.episodes[episode].modes.length === 0) continue;
      const booking = space.fit(episode, keep[episode]?.start ?? 0, 0);
      if (booking && (evenAtALoss(episode) || space.utility(episode, booking) >= 0)) schedule.place(episode, booking);
      if (space.due) yield space.spent();
    }
  }
  finish(fit(urgent, () => true));
  await clock.run(fit(rest, (episode) => !problem.episodes[episode].optional));
  return space.solution().placements;
}
