import type { EngineOptions } from '@amundsen/opsat';
import type { Solution } from '../model/solution.js';
import { type Work, within } from '../model/work.js';
import type { Blackboard } from '../search/blackboard.js';
import type { Search } from '../search/engine.js';
import { findCore } from './core.js';
import { type Encoding, encode } from './encoding.js';
import { makespanObjective, type Objective, UtilityObjective } from './objective.js';
import { judge } from './states.js';

const SLICE = 1000;
/** The search for a core may take this much work, and twice that of the proof. */
const CORE_WORK = 100_000;

/**
 * The complete engine: OpSat searches over precedence, presence and mode literals for a solution better than the
 * board's, until there is none. On odd threads it closes in on a makespan from below, so the bound rises as it goes.
 */
export function* learning<State>(search: Search<State>): Work {
  const { problem, board, random, thread } = search;
  const tuning: EngineOptions = { seed: thread === 0 ? 0 : 1 + Math.floor(random() * 2 ** 30) };
  const encoding = yield* encode(problem, tuning);
  if (!encoding) return;
  let spent = 0;
  for (const work of exhaust(encoding, board, thread % 2 === 1)) {
    spent += work;
    yield work;
  }
  if (board.best) return board.raiseBound(board.cost);
  const required = [...problem.episodes.keys()].filter((episode) => !problem.episodes[episode].optional);
  const core = yield* within(CORE_WORK + 2 * spent, findCore(problem, required));
  board.refute({ episodes: core ?? required, minimal: false });
}

/** Offers ever better solutions, and returns true once nothing can improve on the board. */
export function* exhaust<State>(encoding: Encoding<State>, board: Blackboard<State>, fromBelow = false): Work<true> {
  const { problem, engine, choices, timeline } = encoding;
  const objective: Objective =
    problem.objective === 'makespan'
      ? makespanObjective(engine, problem.episodes, choices, timeline, board)
      : new UtilityObjective(engine, problem.episodes, choices, board);
  for (let followed: Solution<State> | undefined; ; ) {
    if (board.best && board.best !== followed) {
      followed = board.best;
      engine.restart();
      objective.tighten();
      follow(encoding, followed);
      if (fromBelow) objective.aimLow?.();
    }
    const before = engine.work;
    const status = engine.search(SLICE);
    if (status === 'unsatisfiable') {
      if (engine.core.length === 0) return true;
      objective.aimLow?.();
    }
    board.raiseBound(Math.min(objective.bound, board.cost));
    yield 1 + engine.work - before;
    if (status !== 'satisfiable') continue;
    board.statistics.orders++;
    const solution = yield* judge(encoding, board.best);
    if (solution) board.offer(solution);
  }
}

/** Makes the solution the search's first choice. */
function follow<State>(encoding: Encoding<State>, { placements }: Solution<State>): void {
  const { problem, choices, timeline } = encoding;
  timeline.prefer(placements);
  for (const [episode, placement] of placements.entries()) {
    const segment = choices[episode].options && placement?.segments[0];
    const uses = segment && problem.domain.resources?.uses(episode, placement.mode, segment.state);
    choices[episode].prefer(placement?.mode ?? -1, uses ?? []);
  }
}
