import type { Engine } from '../core/engine.js';
import type { IntVar } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { postAtMost } from '../linear/linear.js';

/** `result = max(items)`. */
export function postMaximum(engine: Engine, items: readonly IntVar[], result: IntVar): void {
  for (const item of items) postAtMost(engine, item, result);
  new SomeReaches(engine, items, result);
}

/** Some item is at least `result`. */
class SomeReaches implements Theory {
  constructor(
    private readonly engine: Engine,
    private readonly items: readonly IntVar[],
    private readonly result: IntVar,
  ) {
    const id = engine.addTheory(this, 0);
    for (const item of items) engine.watchMax(item, id);
    engine.watchMin(result, id);
  }

  propagate(): boolean {
    const { engine, items, result } = this;
    const least = engine.min(result);
    let highest = -Infinity;
    let able = 0;
    let candidate = -1;
    for (const item of items) {
      highest = Math.max(highest, engine.max(item));
      if (engine.max(item) < least) continue;
      able++;
      candidate = item;
    }
    engine.charge(0.01 * items.length);
    if (highest < engine.max(result)) {
      const bound = Math.max(highest, least - 1);
      for (const item of items) engine.becauseMax(item, bound);
      if (!engine.setMax(result, bound)) return false;
    }
    if (able > 1 || engine.min(candidate) >= least) return true;
    for (const item of items) if (item !== candidate) engine.becauseMax(item, least - 1);
    engine.becauseMin(result, least);
    return engine.setMin(candidate, least);
  }
}
