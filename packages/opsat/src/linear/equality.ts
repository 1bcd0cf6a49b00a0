import type { Engine } from '../core/engine.js';
import { type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { gcd, normalise, postLinear, type Sum, type Term } from './linear.js';

export function negatedTerms(terms: readonly Term[]): Term[] {
  return terms.map(({ coefficient, variable }) => ({ coefficient: -coefficient, variable }));
}

/** `condition → Σ terms = value`. */
export function postEqual(engine: Engine, terms: readonly Term[], value: number, condition: Lit = TRUE): void {
  const { weights, views, constant } = normalise(engine, terms, -value);
  if (views.length === 1) engine.addClause([condition ^ 1, engine.equals(views[0], -constant / weights[0])]);
  else if (views.length > 0 && constant % weights.reduce(gcd) !== 0) engine.addClause([condition ^ 1]);
  else {
    postLinear(engine, terms, value, condition);
    postLinear(engine, negatedTerms(terms), -value, condition);
  }
}

/** `condition → Σ terms ≠ value`. */
export function postNotEqual(engine: Engine, terms: readonly Term[], value: number, condition: Lit = TRUE): void {
  const sum = normalise(engine, terms, -value);
  const { weights, views, constant } = sum;
  if (views.length > 1) new NotZero(engine, sum, condition);
  else if (views.length === 1) engine.addClause([condition ^ 1, engine.equals(views[0], -constant / weights[0]) ^ 1]);
  else if (constant === 0) engine.addClause([condition ^ 1]);
}

/** Waits until one term is left open, and takes from it the value that would make the sum zero. */
class NotZero implements Theory {
  constructor(
    private readonly engine: Engine,
    private readonly sum: Sum,
    private readonly condition: Lit,
  ) {
    const id = engine.addTheory(this, 0);
    for (const view of sum.views) {
      engine.watchMin(view, id);
      engine.watchMax(view, id);
    }
    if (condition !== TRUE) engine.watchLit(condition, id);
  }

  propagate(): boolean {
    const { engine, condition } = this;
    const { weights, views } = this.sum;
    if (engine.isFalse(condition)) return true;
    let open = -1;
    let total = this.sum.constant;
    for (let i = 0; i < views.length; i++) {
      if (engine.min(views[i]) === engine.max(views[i])) total += weights[i] * engine.min(views[i]);
      else if (open >= 0 || !engine.isTrue(condition)) return true;
      else open = i;
    }
    if (open < 0) return total !== 0 || this.forbid(condition, open);
    const value = -total / weights[open];
    if (value < engine.min(views[open]) || value > engine.max(views[open])) return true;
    return this.forbid(engine.equals(views[open], value), open);
  }

  private forbid(lit: Lit, open: number): boolean {
    const { engine } = this;
    if (engine.isFalse(lit)) return true;
    const { views } = this.sum;
    for (let i = 0; i < views.length; i++) {
      if (i === open) continue;
      engine.becauseMin(views[i], engine.min(views[i]));
      engine.becauseMax(views[i], engine.max(views[i]));
    }
    if (open >= 0) engine.because(this.condition);
    return engine.imply(lit ^ 1);
  }
}
