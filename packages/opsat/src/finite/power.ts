import type { Engine } from '../core/engine.js';
import { magnitude } from '../core/exact.js';
import type { IntVar } from '../core/literal.js';
import type { Theory } from '../core/theory.js';

/** Bounds on the power, at the root. */
export function powerRange(engine: Engine, base: IntVar, exponent: IntVar): [number, number] {
  const most = power(Math.max(1, magnitude(engine, base)), Math.max(0, engine.rootMax(exponent)));
  return [engine.rootMin(base) < 0 ? -most : 0, most];
}

/** `result = base ^ exponent`, rounded towards zero, and 0 where that is undefined. */
export function postPower(engine: Engine, base: IntVar, exponent: IntVar, result: IntVar): void {
  new Power(engine, base, exponent, result);
}

/** Exact wherever the result is a safe integer. */
function power(base: number, exponent: number): number {
  if (exponent === 0 || Math.abs(base) === 1) return exponent % 2 === 0 ? 1 : base;
  if (exponent < 0 || base === 0) return 0;
  let result = exponent % 2 === 0 ? Math.abs(base) : base;
  for (let i = 1; i < exponent && Math.abs(result) < 2 ** 60; i++) result *= Math.abs(base);
  return result;
}

/** Bounds the result wherever the power is monotone in the bounds of its arguments, and the search does the rest. */
class Power implements Theory {
  constructor(
    private readonly engine: Engine,
    private readonly base: IntVar,
    private readonly exponent: IntVar,
    private readonly result: IntVar,
  ) {
    const id = engine.addTheory(this, 1);
    for (const variable of [base, exponent]) {
      engine.watchMin(variable, id);
      engine.watchMax(variable, id);
    }
  }

  propagate(): boolean {
    const { engine, base, exponent, result } = this;
    const [low, high] = [engine.min(base), engine.max(base)];
    const [least, most] = [engine.min(exponent), engine.max(exponent)];
    const oneSign = low > 0 || high < 0 || (low === 0 && least > 0);
    const monotone = least === most ? low === high || (least >= 0 && oneSign) : least >= 0 && low > 0;
    if (!monotone) return true;
    const ends = [power(low, least), power(high, most)];
    const because = (): void => {
      engine.becauseMin(base, low);
      engine.becauseMax(base, high);
      engine.becauseMin(exponent, least);
      engine.becauseMax(exponent, most);
    };
    because();
    if (!engine.setMin(result, Math.min(...ends))) return false;
    because();
    return engine.setMax(result, Math.max(...ends));
  }
}
