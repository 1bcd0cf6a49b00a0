import { lagrangianBound } from '../bounds/lagrangian.js';
import type { Work } from '../model/work.js';
import { neighbourhoods } from '../neighbourhoods/neighbourhoods.js';
import { packing } from '../packing/packing.js';
import type { Workspace } from '../repair/workspace.js';
import type { Search } from '../search/engine.js';
import type { Contender } from '../search/interleave.js';
import { afterSolution } from './gates.js';
import { partByPart } from './parts.js';

/** Up to about this many episodes, exact search is worth as much time as repair. */
const PROVABLE = 40;

/** The engines for a utility problem, repair first. Even threads lean to repair, and odd ones to proofs. */
export function utilityPortfolio<State>(
  search: Search<State>,
  { resources, bounds }: Workspace<State>,
  repair: Work,
): Contender[] {
  const { problem, board, thread, threads } = search;
  const size = problem.episodes.filter(({ modes }) => modes.length > 0).length;
  const exact = Math.min(1, PROVABLE / size) ** 2 * (thread % 2 === 1 ? 4 : 1);
  const after = 2000 + 300 * size;
  const bounding =
    thread === Math.min(1, threads - 1) ? [afterSolution(board, lagrangianBound(search, resources, bounds))] : [];
  return [
    { work: repair, share: 1 },
    { work: packing(search, bounds), share: 2, after },
    // While there is no solution, there may be none, and a few episodes may be the reason.
    {
      work: partByPart(search, bounds),
      share: () => (board.best ? Math.max(exact, 0.02) : Math.max(exact, 0.3)),
      after,
    },
    // Exact neighbourhoods gain only on a solution that annealing has cooled.
    {
      work: neighbourhoods(search, bounds),
      share: () => (thread % 2 === 1 && search.elapsed() > 0.8 ? 0.5 : Math.max(exact / 4, 0.01)),
      after: 20 * after,
    },
    ...bounding.map((work) => ({ work, share: 0.1, after })),
  ];
}
