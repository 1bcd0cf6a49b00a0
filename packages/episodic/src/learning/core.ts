import { type Problem, restrict } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { encode } from './encoding.js';
import { judge } from './states.js';

const SLICE = 1000;

/** For a problem without a solution: those of the `required` episodes that a second proof needs to assume. */
export function* findCore<State>(problem: Problem<State>, required: readonly number[]): Work<number[] | undefined> {
  const alone = restrict(problem, required);
  const encoding = yield* encode({ ...alone, episodes: alone.episodes.map((e) => ({ ...e, optional: true })) }, {});
  if (!encoding) return undefined;
  const { engine, choices } = encoding;
  engine.assume(required.map((episode) => choices[episode].present));
  for (;;) {
    const before = engine.work;
    const status = engine.search(SLICE);
    yield engine.work - before;
    if (status === 'unsatisfiable') return required.filter((episode) => engine.core.includes(choices[episode].present));
    if (status === 'satisfiable') yield* judge(encoding, undefined);
  }
}
