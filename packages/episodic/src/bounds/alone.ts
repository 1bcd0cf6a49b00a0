import type { Resources } from '../model/domain.js';
import type { Work } from '../model/work.js';
import { type TimeBounds, windowAlone, withSupport } from '../presolve/time-bounds.js';
import type { Search } from '../search/engine.js';

/**
 * Gives each episode every resource to itself. A required one that still cannot hold refutes the problem, and what
 * the others gain alone bounds the utility.
 */
export function* boundAlone<State>(
  { problem, board }: Search<State>,
  resources: Resources<State>,
  bounds: TimeBounds,
): Work {
  let bound = 0;
  for (const [episode, { optional, modes }] of problem.episodes.entries()) {
    if (modes.length === 0) continue;
    const window = windowAlone(problem, bounds, episode);
    let most = window ? modes.reduce((a, b) => Math.max(a, b)) : -Infinity;
    const placed = board.best?.placements[episode];
    if (window && resources.bestAlone && !(placed && modes[placed.mode] === most)) {
      most = Math.min(most, yield* resources.bestAlone(episode, window));
    }
    if (most === -Infinity && !optional) {
      return board.refute({ episodes: withSupport(problem, bounds, [episode]), minimal: false });
    }
    bound -= optional ? Math.max(0, most) : most;
  }
  if (problem.objective === 'utility') board.raiseBound(bound);
}
