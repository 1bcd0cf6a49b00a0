import { learning } from '../learning/learning.js';
import type { Work } from '../model/work.js';
import { neighbourhoods } from '../neighbourhoods/neighbourhoods.js';
import { packing } from '../packing/packing.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import type { Search } from '../search/engine.js';
import type { Contender } from '../search/interleave.js';
import { projectOf } from '../sequencing/project.js';
import { sequencing } from '../sequencing/sequencing.js';

/** Up to about this many episodes a proof is within reach: in a project, and where there is more to choose. */
const PROVABLE_PROJECT = 300;
const PROVABLE = 80;
/** A single thread spares time for a better bound only once it has done this much work without a proof. */
const BOUND_AFTER = 1_000_000;

/**
 * The engines for a makespan problem, repair first. Even threads lean to proofs and odd ones to better schedules; a
 * single thread does both.
 */
export function makespanPortfolio<State>(search: Search<State>, bounds: TimeBounds, repair: Work): Contender[] {
  const { problem, board, thread, threads } = search;
  const size = problem.episodes.length;
  const after = 2000 + 20 * size;
  const isProject = projectOf(problem) !== undefined;
  const reach = Math.max(0.01, Math.min(1, (isProject ? PROVABLE_PROJECT : PROVABLE) / size) ** 3);
  const proving = reach * (threads === 1 ? 1.5 : thread % 2 === 0 ? 8 : 0.25);
  const contenders: Contender[] = isProject
    ? [
        // Only repair heeds deadlines on the way to a first schedule.
        { work: repair, share: () => (board.best ? 0.01 : 1) },
        { work: sequencing(search), share: 1, after: after / 4 },
      ]
    : [
        { work: repair, share: 0.5 },
        { work: packing(search, bounds), share: 2, after },
        { work: neighbourhoods(search, bounds), share: 0.5, after: 10 * after },
      ];
  contenders.push({
    work: learning(search),
    share: () => (board.best ? proving : Math.max(proving, 0.3)),
    after: isProject ? 10 * after : after,
  });
  if (threads === 1)
    contenders.push({ work: learning({ ...search, thread: 1 }), share: proving / 8, after: BOUND_AFTER });
  return contenders;
}
