import type { Engine } from '../core/engine.js';
import type { IntVar } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { postEqual } from '../linear/equality.js';

/** The least and greatest product of the two, at the root. */
export function productRange(engine: Engine, x: IntVar, y: IntVar): [number, number] {
  const ends = (z: IntVar): number[] => [engine.rootMin(z), engine.rootMax(z)];
  const corners = ends(x).flatMap((a) => ends(y).map((b) => a * b));
  return [x === y ? Math.max(0, Math.min(...corners)) : Math.min(...corners), Math.max(...corners)];
}

/** `result = x · y`: one propagator for each pair of signs that the two can have. */
export function postProduct(engine: Engine, x: IntVar, y: IntVar, result: IntVar): void {
  for (const [fixed, other] of [
    [x, y],
    [y, x],
  ]) {
    if (engine.rootMin(fixed) < engine.rootMax(fixed)) continue;
    postEqual(
      engine,
      [
        { coefficient: engine.rootMin(fixed), variable: other },
        { coefficient: -1, variable: result },
      ],
      0,
    );
    return;
  }
  const signs = (z: IntVar): number[] => [0, 1].filter((sign) => engine.rootMax(z ^ sign) > 0);
  for (const xSign of signs(x)) {
    for (const ySign of signs(y)) new PositiveProduct(engine, x ^ xSign, y ^ ySign, result ^ xSign ^ ySign);
  }
}

/** `x >= 0 ∧ y >= 0 → z = x · y`. A product too large to be exact is also beyond every bound, which is all that counts. */
class PositiveProduct implements Theory {
  constructor(
    private readonly engine: Engine,
    private readonly x: IntVar,
    private readonly y: IntVar,
    private readonly z: IntVar,
  ) {
    const id = engine.addTheory(this, 0);
    for (const variable of [x, y, z]) {
      engine.watchMin(variable, id);
      engine.watchMax(variable, id);
    }
  }

  propagate(): boolean {
    const { engine, x, y, z } = this;
    if (engine.min(x) < 0 || engine.min(y) < 0) return true;
    const least = engine.min(x) * engine.min(y);
    if (least > engine.min(z)) {
      engine.becauseMin(x, least === 0 ? 0 : engine.min(x));
      engine.becauseMin(y, least === 0 ? 0 : engine.min(y));
      if (!engine.setMin(z, least)) return false;
    }
    const most = engine.max(x) * engine.max(y);
    if (most < engine.max(z)) {
      this.becauseSigns();
      if (engine.max(y) > 0) engine.becauseMax(x, engine.max(x));
      if (engine.max(x) > 0 || engine.max(y) === 0) engine.becauseMax(y, engine.max(y));
      if (!engine.setMax(z, most)) return false;
    }
    return x === y ? this.takeRoot() : this.divide(x, y) && this.divide(y, x);
  }

  private divide(factor: IntVar, other: IntVar): boolean {
    const { engine, z } = this;
    if (engine.min(other) * engine.max(factor) > engine.max(z)) {
      const bound = Math.floor(engine.max(z) / engine.min(other));
      engine.becauseMin(factor, 0);
      engine.becauseMin(other, engine.min(other));
      engine.becauseMax(z, (bound + 1) * engine.min(other) - 1);
      if (!engine.setMax(factor, bound)) return false;
    }
    if (engine.max(other) === 0 || engine.max(other) * engine.min(factor) >= engine.min(z)) return true;
    const bound = Math.ceil(engine.min(z) / engine.max(other));
    this.becauseSigns();
    engine.becauseMax(other, engine.max(other));
    engine.becauseMin(z, (bound - 1) * engine.max(other) + 1);
    return engine.setMin(factor, bound);
  }

  private takeRoot(): boolean {
    const { engine, x, z } = this;
    const highest = floorRoot(engine.max(z));
    engine.becauseMax(z, (highest + 1) ** 2 - 1);
    if (!engine.setMax(x, highest)) return false;
    if (engine.min(z) === 0) return true;
    const below = floorRoot(engine.min(z) - 1);
    engine.becauseMin(x, 0);
    engine.becauseMin(z, below ** 2 + 1);
    return engine.setMin(x, below + 1);
  }

  private becauseSigns(): void {
    this.engine.becauseMin(this.x, 0);
    this.engine.becauseMin(this.y, 0);
  }
}

function floorRoot(value: number): number {
  const root = Math.floor(Math.sqrt(value));
  return root * root > value ? root - 1 : root;
}
