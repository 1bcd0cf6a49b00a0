import type { Compiled } from '../compile/compiled.js';
import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, NO_LIT } from '../core/literal.js';
import { integer } from '../model/expression.js';
import type { SearchPhase } from './options.js';

/** The open variable with the least key goes next. */
const KEYS: Record<Required<SearchPhase>['pick'], (engine: Engine, x: IntVar) => number> = {
  first: () => -Infinity,
  narrowest: (engine, x) => engine.countValues(x),
  widest: (engine, x) => -engine.countValues(x),
  lowest: (engine, x) => engine.min(x),
  highest: (engine, x) => -engine.max(x),
};

const DECISIONS: Record<Required<SearchPhase>['value'], (engine: Engine, x: IntVar) => Lit> = {
  min: (engine, x) => engine.atMost(x, engine.min(x)),
  max: (engine, x) => engine.atLeast(x, engine.max(x)),
  lowerHalf: (engine, x) => engine.atMost(x, Math.floor((engine.min(x) + engine.max(x)) / 2)),
  upperHalf: (engine, x) => engine.atLeast(x, Math.floor((engine.min(x) + engine.max(x)) / 2) + 1),
};

/** Has the engine decide by the user's search order for as long as that has a variable open. */
export function followPhases({ engine, formulas }: Compiled, phases: readonly SearchPhase[] = []): void {
  const compiled = phases.map(({ variables, pick = 'first', value = 'min' }) => {
    if (!Object.hasOwn(KEYS, pick) || !Object.hasOwn(DECISIONS, value))
      throw new RangeError(`There is no search by ${pick} and ${value}`);
    const xs = variables.map((item) => formulas.numbers.variable(integer(item, 'A search phase')));
    return { xs, keyOf: KEYS[pick], decide: DECISIONS[value] };
  });
  const brancher = (): Lit => {
    for (const { xs, keyOf, decide } of compiled) {
      let best = -1;
      let bestKey = Infinity;
      for (let i = 0; i < xs.length && bestKey > -Infinity; i++) {
        const key = engine.min(xs[i]) === engine.max(xs[i]) ? Infinity : keyOf(engine, xs[i]);
        if (key >= bestKey) continue;
        best = xs[i];
        bestKey = key;
      }
      engine.charge(0.005 * xs.length);
      if (best >= 0) return decide(engine, best);
    }
    return NO_LIT;
  };
  engine.brancher = phases.length > 0 ? brancher : undefined;
}
