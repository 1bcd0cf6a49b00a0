import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { machinesOf } from './disjunctive-graph.js';
import { energyBound } from './energy-bound.js';
import { evolveLists } from './list-evolution.js';
import { relinkPaths } from './path-relinking.js';
import { projectOf } from './project.js';

/** The tabu search keeps a number for each pair of activities on a machine. */
const MOST_FOR_TABU = 4000;

/** Local search over the order of the episodes. It returns at once unless the problem is a `Project`. */
export function* sequencing<State>(search: Search<State>): Work {
  const project = projectOf(search.problem);
  if (!project) return;
  search.board.raiseBound(yield* energyBound(project));
  const machine = project.activities.length <= MOST_FOR_TABU ? machinesOf(project) : undefined;
  if (search.board.settled) return;
  yield* machine ? relinkPaths(search, project, machine) : evolveLists(search, project);
}
