import { auto } from '../auto/auto.js';
import { type Problem, restrict } from '../model/problem.js';
import type { Conflict } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { Blackboard } from '../search/blackboard.js';

/** The work for one question. After an overload each is a tight packing, which may take any time, so it gets less. */
const QUESTION = 3_000_000;
const QUESTION_AFTER_OVERLOAD = 300_000;

/**
 * Shrinks the board's conflict by deletion: it stays a proof at every pause, and is marked minimal once each of its
 * episodes is shown to be needed. Gives up at the first question that it cannot answer.
 */
export function* minimiseConflict<State>(
  problem: Problem<State>,
  board: Blackboard<State>,
  random: () => number,
): Work {
  const needed = new Set<number>();
  for (let conflict = board.conflict as Conflict; !conflict.minimal; board.conflict = conflict) {
    const doubtful = conflict.episodes.findLast((episode) => !needed.has(episode));
    if (doubtful === undefined) {
      conflict = { ...conflict, minimal: true };
      continue;
    }
    const rest = restrict(
      problem,
      conflict.episodes.filter((episode) => episode !== doubtful),
    );
    const answer = yield* decide(rest, random, conflict.overload ? QUESTION_AFTER_OVERLOAD : QUESTION);
    if (answer.conflict) conflict = answer.conflict;
    else if (answer.best) needed.add(doubtful);
    else return;
  }
}

function* decide<State>(problem: Problem<State>, random: () => number, budget: number): Work<Blackboard<State>> {
  const board = new Blackboard(problem);
  let used = 0;
  for (const work of auto({ problem, board, random, thread: 0, threads: 1, budget, elapsed: () => used / budget })) {
    yield work;
    used += work;
    if (board.settled || used > budget) break;
  }
  return board;
}
