import type { Work } from '../model/work.js';
import type { Blackboard } from '../search/blackboard.js';

/** Drops the work as soon as `done` holds. */
export function* until(done: () => boolean, work: Work): Work {
  while (!done()) {
    const step = work.next();
    if (step.done) return;
    yield step.value;
  }
}

/** Idles until there is a solution. An idle turn is charged, so that it comes seldom. */
export function* afterSolution<State>(board: Blackboard<State>, work: Work): Work {
  while (!board.best) yield 100;
  yield* work;
}
