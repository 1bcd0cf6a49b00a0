import { learning } from '../learning/learning.js';
import type { Work } from '../model/work.js';
import { neighbourhoods } from '../neighbourhoods/neighbourhoods.js';
import { packing } from '../packing/packing.js';
import type { Search } from '../search/engine.js';
import type { Contender } from '../search/interleave.js';
import { projectOf } from '../sequencing/project.js';
import { sequencing } from '../sequencing/sequencing.js';

/**
 * The engines for a makespan problem, repair first. Even threads lean to proofs and odd ones to better schedules; a
 * single thread does both.
 */
export function makespanPortfolio<State>(search: Search<State>, repair: Work): Contender[] {
  const { problem, thread, threads } = search;
  const proving = threads === 1 ? 1 : thread % 2 === 0 ? 4 : 0.25;
  const after = 2000 + 20 * problem.episodes.length;
  if (projectOf(problem)) {
    return [
      { work: repair, share: () => (search.board.best ? 0.01 : 1) },
      { work: sequencing(search), share: 1, after: after / 4 },
      { work: learning(search), share: proving, after: 10 * after },
    ];
  }
  return [
    { work: repair, share: 0.5 },
    { work: packing(search), share: 2, after },
    { work: learning(search), share: proving, after },
    { work: neighbourhoods(search), share: 0.5, after: 10 * after },
  ];
}
