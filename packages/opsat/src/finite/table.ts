import type { Engine } from '../core/engine.js';
import { postInSteps } from '../core/in-steps.js';
import { FALSE, type Lit } from '../core/literal.js';
import type { Work } from '../core/work.js';
import { postWithin, rangesOf, type Shifted, takes } from './values.js';

type Rows = readonly (readonly number[])[];

/** `condition →` the variables take the values of one row. Each value needs a row, and each row its values. */
export function postTable(engine: Engine, xs: readonly Shifted[], rows: Rows, condition: Lit): void {
  if (rows.length === 0) engine.addClause([condition ^ 1]);
  function* steps(): Work {
    const supports = xs.map(() => new Map<number, Lit[]>());
    for (const row of rows) {
      const lits = row.map((value, i) => takes(engine, xs[i], value));
      yield xs.length;
      if (lits.includes(FALSE)) continue;
      // In a pair, the other value stands for the row.
      const chosen = xs.length === 2 ? undefined : engine.newBool(false);
      for (const [i, value] of row.entries()) {
        if (!supports[i].has(value)) supports[i].set(value, []);
        supports[i].get(value)?.push(chosen ?? lits[1 - i]);
        if (chosen !== undefined) engine.addClause([chosen ^ 1, lits[i]]);
      }
    }
    for (const [i, x] of xs.entries()) {
      postWithin(engine, x, rangesOf(supports[i].keys()), condition);
      for (const [value, lits] of supports[i]) {
        engine.addClause([condition ^ 1, takes(engine, x, value) ^ 1, ...lits]);
        yield 0.2 * lits.length;
      }
    }
  }
  postInSteps(engine, steps());
}

/** `condition →` the variables take the values of no row. */
export function postForbiddenRows(engine: Engine, xs: readonly Shifted[], rows: Rows, condition: Lit): void {
  function* steps(): Work {
    for (const row of rows) {
      engine.addClause([condition ^ 1, ...row.map((value, i) => takes(engine, xs[i], value) ^ 1)]);
      yield xs.length;
    }
  }
  postInSteps(engine, steps());
}
