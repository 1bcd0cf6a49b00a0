import type { Engine } from '../core/engine.js';
import { type Lit, TRUE } from '../core/literal.js';
import { Reals } from '../real/reals.js';
import { combined, difference, type Form, postReal, postRealZero, realForm } from './form.js';

/** A product with a real takes a pair of rows for each value of the other factor. */
const MAX_FACTOR_VALUES = 10_000;

function newReal(engine: Engine, defined: readonly Lit[]): Form {
  return realForm(engine.shared(Reals).newColumn(), defined);
}

/** The item whose literal is true. */
export function realElement(
  engine: Engine,
  picks: readonly Lit[],
  items: readonly Form[],
  defined: readonly Lit[],
): Form {
  const result = newReal(engine, [...defined, ...items.flatMap((item) => item.defined)]);
  for (const [i, item] of items.entries()) postRealZero(engine, difference(result, item), picks[i]);
  return result;
}

export function realMaximum(engine: Engine, items: readonly Form[]): Form {
  const result = newReal(
    engine,
    items.flatMap((item) => item.defined),
  );
  const reached = items.map(() => engine.newBool());
  engine.addClause(reached);
  for (const [i, item] of items.entries()) {
    postReal(engine, difference(item, result), false, TRUE);
    postReal(engine, difference(result, item), false, reached[i]);
  }
  return result;
}

/** Multiplies `other` by each term of `finite`, value by value. */
export function realProduct(engine: Engine, finite: Form, other: Form): Form {
  const parts = finite.integers.map(({ coefficient, variable }): [Form, number] => {
    const min = engine.rootMin(variable);
    const length = engine.rootMax(variable) - min + 1;
    if (length > MAX_FACTOR_VALUES) {
      throw new RangeError(
        `A product of a real and an integer of more than ${MAX_FACTOR_VALUES} values is not supported`,
      );
    }
    const picks = Array.from({ length }, (_, i) => engine.equals(variable, min + i));
    return [
      realElement(
        engine,
        picks,
        picks.map((_, i) => combined([[other, min + i]])),
        [],
      ),
      coefficient,
    ];
  });
  const product = combined([...parts, [other, finite.constant]]);
  return { ...product, defined: [...product.defined, ...finite.defined] };
}
