import type { Engine } from '../core/engine.js';
import type { Lit } from '../core/literal.js';
import type { Work } from '../core/work.js';
import { search } from './limits.js';

/**
 * Makes a set of assumptions that is unsatisfiable with `always` minimal, by trying it without each in turn and keeping only the core of
 * each try that fails. `report` gets every smaller set, so that the caller has one if it stops early.
 */
export function* shrink(
  engine: Engine,
  core: readonly Lit[],
  always: readonly Lit[],
  report: (core: readonly Lit[]) => void,
): Work {
  const needed: Lit[] = [];
  let untried = [...core];
  report(core);
  for (let candidate = untried.pop(); candidate !== undefined; candidate = untried.pop()) {
    engine.assume([...always, ...needed, ...untried]);
    if ((yield* search(engine)) === 'satisfiable') needed.push(candidate);
    else {
      const blamed = new Set(engine.core);
      untried = untried.filter((lit) => blamed.has(lit));
      report([...needed, ...untried]);
    }
  }
}
