import { ANY_MODE } from '../model/domain.js';
import type { Work } from '../model/work.js';
import type { Engine, Search } from '../search/engine.js';
import { cdes } from './cdes.js';
import { ABSENT } from './choice.js';
import { raiseUtility, shortenMakespan } from './optimise.js';
import type { Context } from './ordering.js';
import { StateChecker } from './state-checker.js';

/** CDES, with CDITO to order the events. */
export const cdito: Engine = (search) => walkTree(search, 'cdito');

/** CDES, with ITO to order the events: it tries order after order, and learns nothing from those that fail. */
export const ito: Engine = (search) => walkTree(search, 'ito');

/** Settles first whether the required episodes can hold in any modes, and then optimises. */
export function* walkTree<State>(
  { problem, board }: Pick<Search<State>, 'problem' | 'board'>,
  method: Context<State>['method'],
  decompose = true,
): Work {
  const context = { problem, method, decompose, checker: new StateChecker(problem), statistics: board.statistics };
  const impossible = problem.episodes.findIndex(({ optional, modes }) => !optional && modes.length === 0);
  if (impossible >= 0) return board.refute({ episodes: [impossible], minimal: false });

  const required = problem.episodes.map(({ optional, modes }) => {
    if (optional) return ABSENT;
    return modes.length > 1 ? ANY_MODE : 0;
  });
  const outcome = yield* cdes(context, required, Infinity);
  if (!('times' in outcome)) {
    const { episodes, cycle } = outcome;
    return board.refute({ episodes: [...episodes].sort((a, b) => a - b), minimal: false, ...(cycle && { cycle }) });
  }
  board.offer(outcome);
  yield* problem.objective === 'makespan' ? shortenMakespan(context, board, required) : raiseUtility(context, board);
}
