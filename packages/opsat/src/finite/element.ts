import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { postAtMost } from '../linear/linear.js';
import { postWithin, rangesOf } from './values.js';

/** `result` is the item whose literal is true. The caller sees to it that exactly one is. */
export function postElement(engine: Engine, picks: readonly Lit[], items: readonly IntVar[], result: IntVar): void {
  if (items.every((item) => engine.rootMin(item) === engine.rootMax(item))) {
    postConstantElement(
      engine,
      picks,
      items.map((item) => engine.rootMin(item)),
      result,
    );
    return;
  }
  for (const [i, item] of items.entries()) {
    postAtMost(engine, item, result, picks[i]);
    postAtMost(engine, result, item, picks[i]);
  }
  new AtLeastLowest(engine, picks, items, result);
  new AtLeastLowest(
    engine,
    picks,
    items.map((item) => item ^ 1),
    result ^ 1,
  );
}

/** Clauses alone keep index and result consistent value by value. */
function postConstantElement(engine: Engine, picks: readonly Lit[], values: readonly number[], result: IntVar): void {
  const supports = new Map<number, Lit[]>(values.map((value) => [value, []]));
  for (const [i, value] of values.entries()) supports.get(value)?.push(picks[i]);
  postWithin(engine, { variable: result, offset: 0 }, rangesOf(supports.keys()), TRUE);
  for (const [value, lits] of supports) {
    const taken = engine.equals(result, value);
    for (const pick of lits) engine.addClause([pick ^ 1, taken]);
    engine.addClause([taken ^ 1, ...lits]);
  }
}

/** The result is no less than the lowest item that can still be picked. */
class AtLeastLowest implements Theory {
  private readonly id: number;

  constructor(
    private readonly engine: Engine,
    private readonly picks: readonly Lit[],
    private readonly items: readonly IntVar[],
    private readonly result: IntVar,
  ) {
    this.id = engine.addTheory(this, 1);
    for (const item of items) engine.watchMin(item, this.id);
    for (const pick of picks) engine.watchLit(pick ^ 1, this.id);
  }

  propagate(): boolean {
    const { engine, picks, items, result } = this;
    const known = engine.min(result);
    let lowest = Infinity;
    engine.charge(0.005 * items.length);
    for (let i = 0; i < items.length && lowest > known; i++) {
      if (!engine.isFalse(picks[i])) lowest = Math.min(lowest, engine.min(items[i]));
    }
    return engine.setMin(result, lowest, this.id);
  }

  explain(_data: number, _view: IntVar, bound: number): void {
    const { engine, picks, items } = this;
    for (let i = 0; i < items.length; i++) {
      if (engine.rootMin(items[i]) >= bound) continue;
      if (engine.wasTrue(picks[i] ^ 1)) engine.because(picks[i] ^ 1);
      else engine.becauseMin(items[i], bound);
    }
  }
}
