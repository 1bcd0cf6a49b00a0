import type { Reason } from '../types.js';

/** Why a bound holds: it is given, or it follows from two others. `null` needs no reason. Parts may be shared. */
export type Derivation<Event, Label> =
  Reason<Event, Label> | readonly [Derivation<Event, Label>, Derivation<Event, Label>] | null;

/** The given bounds under some derivations, from left to right, each once. */
export function reasonsOf<Event, Label>(derivations: readonly Derivation<Event, Label>[]): Reason<Event, Label>[] {
  const reasons: Reason<Event, Label>[] = [];
  const seen = { pairs: new Set<object>(), min: new Set<object>(), max: new Set<object>() };
  const stack = derivations.toReversed();
  while (stack.length > 0) {
    const top = stack.pop();
    if (!top || seen.pairs.has(top)) continue;
    if (!('bound' in top)) {
      seen.pairs.add(top);
      stack.push(top[1], top[0]);
    } else if (!seen[top.bound].has(top.constraint)) {
      seen[top.bound].add(top.constraint);
      reasons.push(top);
    }
  }
  return reasons;
}
