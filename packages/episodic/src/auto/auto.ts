import { boundAlone } from '../bounds/alone.js';
import { boundMakespan } from '../bounds/makespan.js';
import { findOverload } from '../bounds/overload.js';
import { learning } from '../learning/learning.js';
import type { Resources } from '../model/domain.js';
import type { Solution } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { type TimeBounds, timeBounds } from '../presolve/time-bounds.js';
import { repair } from '../repair/repair.js';
import { Workspace } from '../repair/workspace.js';
import type { Search } from '../search/engine.js';
import { type Contender, interleave } from '../search/interleave.js';
import { afterSolution, until } from './gates.js';
import { makespanPortfolio } from './makespan.js';
import { utilityPortfolio } from './utility.js';

/** The default engine: repair, bounds and `learning` take turns, and meet on the blackboard. */
export function* auto<State>(search: Search<State>, keep?: Solution<State>['placements']): Work {
  const { problem, board } = search;
  const { resources } = problem.domain;
  if (!resources) return yield* learning(search);
  const bounds = timeBounds(problem);
  if (!('owner' in bounds)) return board.refute(bounds);
  if (problem.objective === 'makespan') {
    for (const { end, optional } of problem.episodes) if (!optional) board.raiseBound(bounds.earliest[end]);
  }
  const space = new Workspace(problem, resources, bounds, search.random, keep);
  yield problem.episodes.length / 2;
  const [first, ...others] = portfolio(search, space);
  // With placements to keep, a better solution that shares nothing with them is not wanted.
  const unsolved = (work: Work): Work => (keep ? until(() => board.best !== undefined, work) : work);
  yield* interleave([first, ...others.map((other) => ({ ...other, work: unsolved(other.work) }))]);
}

function portfolio<State>(search: Search<State>, space: Workspace<State>): Contender[] {
  const size = search.problem.episodes.length;
  const repairing = repair(space, search);
  const contenders: Contender[] =
    search.problem.objective === 'makespan'
      ? makespanPortfolio(search, space.bounds, repairing)
      : utilityPortfolio(search, space, repairing);
  if (search.thread === 0) {
    contenders.push({ work: relaxations(search, space.resources, space.bounds), share: 0.3, after: 500 + 40 * size });
  }
  return contenders;
}

function* relaxations<State>(search: Search<State>, resources: Resources<State>, bounds: TimeBounds): Work {
  const { problem, board } = search;
  yield* boundAlone(search, resources, bounds);
  const overload = yield* until(() => board.best !== undefined, findOverload(problem, resources, bounds));
  if (overload) return board.refute(overload);
  if (problem.objective === 'makespan') yield* afterSolution(board, boundMakespan(search, resources, bounds));
}
