import type { Work } from '../model/work.js';
import type { Blackboard } from '../search/blackboard.js';

/** Drops the work as soon as `done` holds, and then has no result. */
export function* until<Result>(done: () => boolean, work: Work<Result>): Work<Result | undefined> {
  while (!done()) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
  }
  return undefined;
}

/** Idles until there is a solution. An idle turn is charged, so that it comes seldom. */
export function* afterSolution<State>(board: Blackboard<State>, work: Work): Work {
  while (!board.best) yield 100;
  yield* work;
}
