import type { Engine } from '../core/engine.js';
import { decimalSum, roundingScale } from '../core/exact.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import { negatedTerms, postEqual, postNotEqual } from '../linear/equality.js';
import { postLinear, type Term } from '../linear/linear.js';
import type { Relation } from '../model/expression.js';
import { type RealConstraint, Reals } from '../real/reals.js';

/** An expression as the engine sees it: a linear form, which has its value where all of `defined` are true. */
export interface Form {
  integers: readonly Term[];
  /** Their variables are columns of `Reals`. */
  reals: readonly Term[];
  constant: number;
  /** Of the constant; see `roundingScale`. */
  scale?: number;
  defined: readonly Lit[];
}

export function constantForm(constant: number): Form {
  return { integers: [], reals: [], constant, defined: [] };
}

export function integerForm(variable: IntVar, defined: readonly Lit[] = []): Form {
  return { integers: [{ coefficient: 1, variable }], reals: [], constant: 0, defined };
}

export function realForm(variable: number, defined: readonly Lit[] = []): Form {
  return { integers: [], reals: [{ coefficient: 1, variable }], constant: 0, defined };
}

export function combined(parts: readonly (readonly [Form, number])[], offset = 0, offsetScale = 0): Form {
  const integers: Term[] = [];
  const reals: Term[] = [];
  const defined = new Set<Lit>();
  let constant = offset;
  let scale = offsetScale;
  for (const [form, weight] of parts) {
    for (const { coefficient, variable } of form.integers)
      integers.push({ coefficient: weight * coefficient, variable });
    for (const { coefficient, variable } of form.reals) reals.push({ coefficient: weight * coefficient, variable });
    for (const lit of form.defined) defined.add(lit);
    scale = roundingScale(Math.max(scale, Math.abs(weight) * (form.scale ?? 0)), constant, weight * form.constant);
    constant = decimalSum(constant, weight * form.constant);
  }
  return { integers, reals, constant, scale, defined: [...defined] };
}

export function difference(left: Form, right: Form): Form {
  return combined([
    [left, 1],
    [right, -1],
  ]);
}

/** The least and greatest value, at the root, of a form without reals. */
export function rangeOf(engine: Engine, { integers, constant }: Form): [number, number] {
  const range: [number, number] = [constant, constant];
  for (const { coefficient, variable } of integers) {
    range[0] += coefficient * (coefficient > 0 ? engine.rootMin(variable) : engine.rootMax(variable));
    range[1] += coefficient * (coefficient > 0 ? engine.rootMax(variable) : engine.rootMin(variable));
  }
  return range;
}

/** `condition → form relation 0`, for a form with whole coefficients and no reals. */
export function postInteger(
  engine: Engine,
  { integers, constant }: Form,
  relation: Relation,
  condition: Lit = TRUE,
): void {
  if (relation === 'eq') postEqual(engine, integers, -constant, condition);
  else if (relation === 'ne') postNotEqual(engine, integers, -constant, condition);
  else postLinear(engine, integers, relation === 'lt' ? -constant - 1 : -constant, condition);
}

/** The multiple of a form by a power of ten that has whole coefficients, if there is a modest one. */
export function wholeMultiple(engine: Engine, form: Form): { form: Form; factor: number } | undefined {
  if (form.reals.length > 0) return undefined;
  const reach = (term: Term): number => Math.max(1, -engine.rootMin(term.variable), engine.rootMax(term.variable));
  const size = form.integers.reduce(
    (total, term) => total + Math.abs(term.coefficient) * reach(term),
    Math.abs(form.constant),
  );
  const numbers = [form.constant, ...form.integers.map((term) => term.coefficient)];
  const whole = (number: number): boolean => Math.abs(number - Math.round(number)) <= 1e-15 * Math.abs(number);
  for (let factor = 1; factor * size <= 1e13 && factor <= 1e9; factor *= 10) {
    if (!numbers.every((number) => whole(factor * number))) continue;
    const integers = form.integers.map((term) => ({ ...term, coefficient: Math.round(factor * term.coefficient) }));
    return { form: { ...form, integers, constant: Math.round(factor * form.constant) }, factor };
  }
  return undefined;
}

/** `condition → form <= 0`, or `< 0`, in the theory of reals. */
export function postReal(engine: Engine, form: Form, strict: boolean, condition: Lit): RealConstraint {
  const reals = engine.shared(Reals);
  const merged = new Map<number, number>();
  const add = (column: number, weight: number): unknown =>
    merged.set(column, decimalSum(merged.get(column) ?? 0, weight));
  for (const { coefficient, variable } of form.reals) add(variable, coefficient);
  for (const { coefficient, variable } of form.integers)
    add(reals.columnOf(variable & ~1), variable & 1 ? -coefficient : coefficient);
  for (const [column, weight] of merged) if (weight === 0) merged.delete(column);
  const weights = [...merged.values()];
  if (![form.constant, ...weights].every(Number.isFinite)) throw new RangeError('A sum of reals is too large to hold');
  const constraint = {
    columns: [...merged.keys()],
    weights,
    bound: 0 - form.constant,
    boundScale: Math.max(Math.abs(form.constant), form.scale ?? 0),
    strict,
    condition,
  };
  reals.add(constraint);
  return constraint;
}

export function postRealZero(engine: Engine, form: Form, condition: Lit): void {
  postReal(engine, form, false, condition);
  postReal(engine, negatedForm(form), false, condition);
}

export function negatedForm(form: Form): Form {
  return {
    ...form,
    integers: negatedTerms(form.integers),
    reals: negatedTerms(form.reals),
    constant: 0 - form.constant,
  };
}
