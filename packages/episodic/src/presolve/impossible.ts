import type { Resources } from '../model/domain.js';
import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { type TimeBounds, windowAlone, withSupport } from './time-bounds.js';

/**
 * Finds the episodes that could not hold even if they had every resource to themselves. A required one refutes the
 * problem, and an optional one lowers the bound on the utility.
 */
export function* findImpossible<State>(
  { problem, board }: Search<State>,
  resources: Resources<State>,
  bounds: TimeBounds,
): Work {
  let bound = 0;
  for (const [episode, { optional, modes }] of problem.episodes.entries()) {
    if (modes.length === 0) continue;
    const window = windowAlone(problem, bounds, episode);
    let possible = window !== undefined;
    if (window && resources.possible && !board.best?.placements[episode]) {
      possible = yield* resources.possible(episode, window);
    }
    if (possible) bound -= modes.reduce((a, b) => Math.max(a, b), optional ? 0 : -Infinity);
    else if (!optional) return board.refute({ episodes: withSupport(problem, bounds, [episode]), minimal: false });
  }
  if (problem.objective === 'utility') board.raiseBound(bound);
}
