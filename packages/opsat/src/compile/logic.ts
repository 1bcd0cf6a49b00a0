import type { Engine } from '../core/engine.js';
import { FALSE, type Lit, TRUE } from '../core/literal.js';

/** A literal that is true exactly when all of these are. */
export function conjunction(engine: Engine, lits: readonly Lit[]): Lit {
  const open = [...new Set(lits)].filter((lit) => lit !== TRUE);
  if (open.includes(FALSE)) return FALSE;
  if (open.length <= 1) return open[0] ?? TRUE;
  const result = engine.newBool();
  for (const lit of open) engine.addClause([result ^ 1, lit]);
  engine.addClause([result, ...open.map((lit) => lit ^ 1)]);
  return result;
}

/**
 * A constraint on undefined arguments is false. To make it true, `condition` must imply `defined`; to make it false,
 * there is work to do only where they hold. Returns the condition under which to post it, or its negation.
 */
export function guard(engine: Engine, defined: readonly Lit[], value: boolean, condition: Lit): Lit {
  if (!value) return conjunction(engine, [condition, ...defined]);
  for (const lit of defined) engine.addClause([condition ^ 1, lit]);
  return condition;
}
