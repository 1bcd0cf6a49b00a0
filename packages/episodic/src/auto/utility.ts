import { learning } from '../learning/learning.js';
import type { Work } from '../model/work.js';
import { neighbourhoods } from '../neighbourhoods/neighbourhoods.js';
import { packing } from '../packing/packing.js';
import type { Search } from '../search/engine.js';
import type { Contender } from '../search/interleave.js';

/** Up to about this many episodes, exact search is worth as much time as repair. */
const PROVABLE = 40;

/** The engines for a utility problem, repair first. Even threads lean to repair, and odd ones to proofs. */
export function utilityPortfolio<State>(search: Search<State>, repair: Work): Contender[] {
  const { problem, board, thread } = search;
  const size = problem.episodes.filter(({ modes }) => modes.length > 0).length;
  const exact = Math.min(1, PROVABLE / size) ** 2 * (thread % 2 === 1 ? 4 : 1);
  const after = 2000 + 300 * size;
  return [
    { work: repair, share: 1 },
    { work: packing(search), share: 2, after },
    // While there is no solution, there may be none, and a few episodes may be the reason.
    { work: learning(search), share: () => (board.best ? exact : Math.max(exact, 0.3)), after },
    { work: neighbourhoods(search), share: exact / 4, after: 20 * after },
  ];
}
