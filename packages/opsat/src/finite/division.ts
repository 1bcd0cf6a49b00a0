import type { Engine } from '../core/engine.js';
import { magnitude } from '../core/exact.js';
import type { IntVar } from '../core/literal.js';
import { postEqual } from '../linear/equality.js';
import { postLinear } from '../linear/linear.js';
import { postProduct } from './product.js';

/** Divides towards zero, so the remainder has the dividend's sign. The divisor must not be zero. */
export function divide(engine: Engine, dividend: IntVar, divisor: IntVar): { div: IntVar; mod: IntVar } {
  const [min, max] = [Math.min(0, engine.rootMin(dividend)), Math.max(0, engine.rootMax(dividend))];
  const largest = Math.max(0, magnitude(engine, divisor) - 1);
  const least = engine.rootMin(divisor);
  const size = magnitude(engine, dividend);
  const div = least > 0 ? engine.newInt(Math.trunc(min / least), Math.trunc(max / least)) : engine.newInt(-size, size);
  const mod = engine.newInt(Math.max(min, -largest), Math.min(max, largest));
  let multiple = { coefficient: least, variable: div };
  if (least < engine.rootMax(divisor)) {
    multiple = { coefficient: 1, variable: engine.newInt(min, max) };
    postProduct(engine, div, divisor, multiple.variable);
  }
  postEqual(engine, [multiple, { coefficient: 1, variable: mod }, { coefficient: -1, variable: dividend }], 0);
  for (const sign of [0, 1]) {
    engine.addClause([engine.atMost(dividend ^ sign, -1), engine.atLeast(mod ^ sign, 0)]);
    for (const side of [0, 1]) {
      const terms = [
        { coefficient: 1, variable: mod ^ side },
        { coefficient: -1, variable: divisor ^ sign },
      ];
      postLinear(engine, terms, -1, engine.atLeast(divisor ^ sign, 1));
    }
  }
  return { div, mod };
}
