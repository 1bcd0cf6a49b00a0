import type { Conflict } from '../model/solution.js';
import type { Work } from '../model/work.js';
import type { Compilation } from './compile.js';
import { quote } from './fault.js';
import type { ModelConflict } from './model.js';
import type { ResolvedModel } from './resolve/resolved.js';

/** If the plant has no state even at rest, then any episode makes a conflict, and none is to blame. */
export function* blamePlant({ problem, plant, offset }: Compilation, found: { conflict: Conflict }): Work {
  const conditions = [...problem.conditions.keys()].filter((index) => problem.conditions[index].start === offset);
  const modes = problem.episodes.map(() => 0);
  const answer = yield* problem.domain.solveStates({ stages: [{ episodes: [plant], conditions }], modes });
  if (!answer.consistent) found.conflict = { episodes: [plant], minimal: true };
}

export function decodeConflict(model: ResolvedModel, compilation: Compilation, conflict: Conflict): ModelConflict {
  const episodes = conflict.episodes.flatMap((index) => model.episodes[index]?.id ?? []);
  const initial = model.initial.length > 0 && conflict.episodes.includes(compilation.initial);
  const constraints = (conflict.cycle ?? []).flatMap((index) => model.constraints[index]?.id ?? []);
  // Shrinking treats the episodes that keep events whole like any others, so it proves nothing about the rest.
  const minimal = conflict.minimal && !model.events.some((event) => event.integer);

  const parties = [
    ...episodes.map(quote),
    ...(initial ? ['the initial state'] : []),
    ...constraints.map((id) => (typeof id === 'string' ? `the constraint ${quote(id)}` : `constraints[${id}]`)),
  ];
  let message = `${parties.slice(0, -1).join(', ')} and ${parties.at(-1)} cannot hold together`;
  if (parties.length === 1) message = `${parties[0]} cannot hold, even alone`;
  if (parties.length === 0) {
    const invariants = conflict.episodes.every((index) => index <= compilation.plant) && !conflict.cycle;
    message = invariants
      ? `no state satisfies the invariants${model.conditions.length > 0 ? ' and conditions' : ''}`
      : 'no schedule satisfies the temporal constraints';
  }
  if (conflict.cycle && episodes.length > 0) message += ' in the time allowed';
  return { episodes, initial, constraints, minimal, message: `${message[0].toUpperCase()}${message.slice(1)}.` };
}
