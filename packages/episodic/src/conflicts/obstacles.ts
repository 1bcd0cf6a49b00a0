import type { Resources } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import { finish } from '../model/work.js';
import { type TimeBounds, timeBounds } from '../presolve/time-bounds.js';
import type { Booking } from '../repair/schedule.js';
import { Workspace } from '../repair/workspace.js';

/** Of the episodes that hold one resource, no more than this many are named. */
const MOST_HOLDERS = 50;

/** What keeps an absent episode out of a solution. */
export type Obstacle =
  /** Its own window and the required episodes leave it no time. */
  | { readonly kind: 'time' }
  /** No state serves it in the time that it has, even with every resource to itself. */
  | { readonly kind: 'state' }
  /**
   * Alone it could have this utility, or at most this. The episodes are in its way: they hold these resources, or are
   * tied to it. There are none if it fits, or if the placer misses its place.
   */
  | { readonly kind: 'others'; readonly utility: number; readonly episodes: number[]; readonly resources: number[] };

/** Finds the obstacle of an absent episode. Of an early, a middle and a late placement, the least obstructed counts. */
export function obstacles<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  { placements }: Solution<State>,
): (episode: number) => Obstacle {
  const space = new Workspace(problem, resources, timeBounds(problem) as TimeBounds, () => 0);
  space.schedule.load(placements);
  return (episode) => obstacleOf(space, episode);
}

function obstacleOf<State>(space: Workspace<State>, episode: number): Obstacle {
  const window = space.windows.alone(episode);
  if (!window) return { kind: 'time' };
  const { earliestStart, latestStart } = window;
  const { modes } = space.problem.episodes[episode];
  if (modes.length === 0) return { kind: 'state' };
  const aims =
    latestStart < Infinity ? [earliestStart, Math.round((earliestStart + latestStart) / 2), latestStart] : [0];
  let least: (Obstacle & { kind: 'others' }) | undefined;
  for (const aim of new Set(aims)) {
    const wish = space.wish(episode, window, aim, 0);
    if (!wish) break;
    const obstacle = inTheWay(space, episode, wish);
    if (!least || obstacle.episodes.length < least.episodes.length) least = obstacle;
  }
  if (least && least.utility > 0) return least;

  // The placer may miss, so that an episode cannot hold, or gains nothing, takes a proof.
  const proof = space.resources.bestAlone?.(episode, window);
  const utility = proof ? finish(proof) : Math.max(...modes);
  return utility === -Infinity ? { kind: 'state' } : { kind: 'others', episodes: [], resources: [], ...least, utility };
}

function inTheWay<State>(
  space: Workspace<State>,
  episode: number,
  wish: Booking<State>,
): Obstacle & { kind: 'others' } {
  const { schedule } = space;
  const episodes = new Set(space.windows.clashes(episode, wish.placement));
  const resources = new Set<number>();
  for (const holding of wish.holdings) {
    const full = schedule.free[holding.resource].freeUntil(holding.start, holding.end, holding.amount);
    if (full === holding.end) continue;
    resources.add(holding.resource);
    for (const holder of schedule.holders(holding.resource, full, holding.end, MOST_HOLDERS)) {
      const [start, end] = [Math.max(holder.start, holding.start), Math.min(holder.end, holding.end)];
      if (!schedule.hasRoomFor({ ...holding, start, end })) episodes.add(holder.episode);
    }
  }
  return { kind: 'others', utility: space.utility(episode, wish), episodes: [...episodes], resources: [...resources] };
}
