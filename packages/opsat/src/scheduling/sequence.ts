import type { Engine } from '../core/engine.js';
import { FALSE, type Lit } from '../core/literal.js';
import { postLinear } from '../linear/linear.js';
import { postNoOverlap } from './no-overlap.js';
import type { Task } from './tasks.js';

/** Up to this many tasks, each pair gets literals for its order. They are what the search learns most from. */
const MAX_ORDERED = 60;

/** No-overlap, with the order of each pair as a decision where the tasks are few enough. */
export function postSequence(engine: Engine, tasks: readonly Task[]): void {
  const ordered = tasks.length <= MAX_ORDERED;
  postNoOverlap(engine, tasks, { ordered });
  if (!ordered) return;
  const excuses = tasks.map(({ present, duration }) =>
    [present === undefined ? FALSE : present ^ 1, engine.atMost(duration, 0)].filter((lit) => lit !== FALSE),
  );
  for (const [i, task] of tasks.entries()) {
    for (const [j, other] of tasks.slice(0, i).entries()) {
      const either = [...excuses[i], ...excuses[j]];
      const first = engine.newBool();
      const second = either.length === 0 ? first ^ 1 : engine.newBool();
      engine.addClause([first, second, ...either]);
      postBefore(engine, task, other, first);
      postBefore(engine, other, task, second);
    }
  }
}

function postBefore(engine: Engine, first: Task, second: Task, condition: Lit): void {
  const terms = [first.start, first.duration, second.start ^ 1].map((variable) => ({ coefficient: 1, variable }));
  postLinear(engine, terms, 0, condition);
}
