import type { Resources } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import { type TimeBounds, timeBounds } from '../presolve/time-bounds.js';
import type { Booking } from '../repair/schedule.js';
import { Workspace } from '../repair/workspace.js';

/** What keeps an absent episode out of a solution. */
export type Obstacle =
  /** Its own window and the required episodes leave it no time. */
  | { readonly kind: 'time' }
  /** The placer finds it no place, even with every resource to itself. */
  | { readonly kind: 'state' }
  /** Without these episodes it could hold, and have this utility. They hold these resources, or are tied to it. */
  | { readonly kind: 'others'; readonly utility: number; readonly episodes: number[]; readonly resources: number[] };

/** The obstacle of each absent episode. Of an early, a middle and a late placement, the least obstructed counts. */
export function obstacles<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  { placements }: Solution<State>,
): Map<number, Obstacle> {
  const absent = [...placements.keys()].filter((episode) => !placements[episode]);
  if (absent.length === 0) return new Map();
  const space = new Workspace(problem, resources, timeBounds(problem) as TimeBounds, () => 0);
  space.schedule.load(placements);
  return new Map(absent.map((episode) => [episode, obstacleOf(space, episode)]));
}

function obstacleOf<State>(space: Workspace<State>, episode: number): Obstacle {
  const window = space.windows.alone(episode);
  if (!window) return { kind: 'time' };
  const { earliestStart, latestStart } = window;
  const aims =
    latestStart < Infinity ? [earliestStart, Math.round((earliestStart + latestStart) / 2), latestStart] : [0];
  const options = aims.flatMap((aim) => {
    const wish = space.problem.episodes[episode].modes.length > 0 && space.wish(episode, window, aim, 0);
    return wish ? [inTheWay(space, episode, wish)] : [];
  });
  return options.sort((a, b) => a.episodes.length - b.episodes.length)[0] ?? { kind: 'state' };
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
    if (schedule.hasRoomFor(holding)) continue;
    resources.add(holding.resource);
    for (const holder of schedule.holders(holding.resource, holding.start, holding.end)) {
      const [start, end] = [Math.max(holder.start, holding.start), Math.min(holder.end, holding.end)];
      if (!schedule.hasRoomFor({ ...holding, start, end })) episodes.add(holder.episode);
    }
  }
  return { kind: 'others', utility: space.utility(episode, wish), episodes: [...episodes], resources: [...resources] };
}
