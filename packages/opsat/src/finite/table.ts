import type { Engine } from '../core/engine.js';
import { FALSE, type Lit } from '../core/literal.js';
import { postWithin, rangesOf, type Shifted, takes } from './values.js';

type Rows = readonly (readonly number[])[];

/** `condition →` the variables take the values of one row. Each value needs a row, and each row its values. */
export function postTable(engine: Engine, xs: readonly Shifted[], rows: Rows, condition: Lit): void {
  const possible = rows.filter((row) => row.every((value, i) => takes(engine, xs[i], value) !== FALSE));
  if (possible.length === 0) engine.addClause([condition ^ 1]);
  // In a pair, the other value stands for the row.
  const chosen = xs.length === 2 ? [] : possible.map(() => engine.newBool(false));
  for (const [i, x] of xs.entries()) {
    const supports = new Map<number, Lit[]>(possible.map((row) => [row[i], []]));
    for (const [r, row] of possible.entries()) {
      supports.get(row[i])?.push(xs.length === 2 ? takes(engine, xs[1 - i], row[1 - i]) : chosen[r]);
      if (xs.length !== 2) engine.addClause([chosen[r] ^ 1, takes(engine, x, row[i])]);
    }
    postWithin(engine, x, rangesOf(supports.keys()), condition);
    for (const [value, lits] of supports) engine.addClause([condition ^ 1, takes(engine, x, value) ^ 1, ...lits]);
  }
}

/** `condition →` the variables take the values of no row. */
export function postForbiddenRows(engine: Engine, xs: readonly Shifted[], rows: Rows, condition: Lit): void {
  for (const row of rows) engine.addClause([condition ^ 1, ...row.map((value, i) => takes(engine, xs[i], value) ^ 1)]);
}
