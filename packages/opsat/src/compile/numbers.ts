import type { Engine } from '../core/engine.js';
import { requireExact } from '../core/exact.js';
import { type IntVar, type Lit, MAX_INTEGER, TRUE } from '../core/literal.js';
import { divide } from '../finite/division.js';
import { postElement } from '../finite/element.js';
import { postMaximum } from '../finite/maximum.js';
import { postPower, powerRange } from '../finite/power.js';
import { postProduct, productRange } from '../finite/product.js';
import { postWithin, type Shifted, takes } from '../finite/values.js';
import { constantOf, type Expr, Formula } from '../model/expression.js';
import { flatten } from '../model/flatten.js';
import { combined, constantForm, difference, type Form, integerForm, postInteger, rangeOf } from './form.js';
import { conjunction } from './logic.js';
import { realElement, realMaximum, realProduct } from './real-functions.js';

/**
 * Compiles numeric expressions to linear forms. Whatever is not linear gets a variable, defined without condition.
 * A division or an index that may be undefined works on a safe copy of its argument, unless the expression is `needed`:
 * known to be defined in every solution.
 */
export class Numbers {
  private readonly forms = new Map<Expr, Form>();
  private readonly variables = new Map<Expr, IntVar>();

  constructor(
    private readonly engine: Engine,
    private readonly literalOf: (formula: Formula) => Lit,
  ) {}

  bind(variable: Expr, form: Form): void {
    this.forms.set(variable, form);
  }

  form(expr: Expr, needed = false): Form {
    let form = this.forms.get(expr);
    if (form === undefined) {
      form = this.compile(expr, needed);
      if (expr.node.kind !== 'sum') this.forms.set(expr, form);
    }
    return form;
  }

  /** Requires `variable = function` by making the variable the function's result. False if it is not of that shape. */
  equate(zero: Expr): boolean {
    const { terms, constant } = flatten(zero);
    if (zero.sort !== 'integer' || terms.size !== 2 || constant !== 0) return false;
    const [first, second] = terms;
    for (const [[result, weight], [call, other]] of [
      [first, second],
      [second, first],
    ]) {
      if (result.node.kind !== 'variable' || Math.abs(weight) !== 1 || Math.abs(other) !== 1) continue;
      if (this.forms.has(call) || !['product', 'pow', 'max', 'element'].includes(call.node.kind)) continue;
      const form = this.compile(call, true, this.variable(result) ^ (weight === other ? 1 : 0));
      for (const lit of form.defined) this.engine.addClause([lit]);
      this.forms.set(call, form);
      return true;
    }
    return false;
  }

  /** An integer expression as one variable. Where it may be undefined, `defined` receives the literals. */
  variable(expr: Expr, needed = false, defined: Lit[] = []): IntVar {
    const form = this.form(expr, needed);
    for (const lit of form.defined) defined.push(lit);
    return this.materialise(expr, form);
  }

  shifted(expr: Expr, needed: boolean, defined: Lit[]): Shifted {
    const form = this.form(expr, needed);
    for (const lit of form.defined) defined.push(lit);
    const view = this.viewOf(form);
    if (view === undefined || Math.abs(form.constant) > MAX_INTEGER)
      return { variable: this.materialise(expr, form), offset: 0 };
    return { variable: view, offset: form.constant };
  }

  private viewOf({ integers }: Form): IntVar | undefined {
    if (integers.length !== 1 || Math.abs(integers[0].coefficient) !== 1) return undefined;
    return integers[0].variable ^ (integers[0].coefficient < 0 ? 1 : 0);
  }

  private materialise(expr: Expr, form: Form): IntVar {
    let x = (form.constant === 0 ? this.viewOf(form) : undefined) ?? this.variables.get(expr);
    if (x === undefined) {
      x = this.variableFor(form);
      this.variables.set(expr, x);
    }
    return x;
  }

  /** A variable equal to a form with whole coefficients. */
  variableFor(form: Form): IntVar {
    const view = form.constant === 0 ? this.viewOf(form) : undefined;
    if (view !== undefined) return view;
    const [min, max] = rangeOf(this.engine, form);
    const x = this.result(min, max, 'A sum');
    if (min < max) postInteger(this.engine, difference(form, integerForm(x)), 'eq');
    return x;
  }

  private result(min: number, max: number, what: string, target?: IntVar): IntVar {
    const { engine } = this;
    if (target !== undefined) {
      engine.addClause([engine.atLeast(target, min)]);
      engine.addClause([engine.atMost(target, max)]);
      return target;
    }
    requireExact(Math.max(-min, max), what, MAX_INTEGER);
    return min === max ? engine.constant(min) : engine.newInt(min, max);
  }

  private compile(expr: Expr, needed: boolean, target?: IntVar): Form {
    const { engine } = this;
    const { node } = expr;
    const defined: Lit[] = [];
    const variable = (item: Expr): IntVar => this.variable(item, needed, defined);
    const form = (item: Expr): Form => this.form(item, needed);
    if (expr instanceof Formula) return this.indicator(this.literalOf(expr));
    switch (node.kind) {
      case 'sum': {
        const { terms, constant, scale, peak } = flatten(expr);
        if (expr.sort === 'integer') requireExact(peak, 'A sum');
        return combined(
          Array.from(terms, ([term, weight]) => [form(term), weight]),
          constant,
          scale,
        );
      }
      case 'product': {
        if (expr.sort === 'real') {
          const [finite, other] = node.left.sort === 'real' ? [node.right, node.left] : [node.left, node.right];
          return realProduct(engine, this.factor(finite, needed), form(other));
        }
        const [x, y] = [variable(node.left), variable(node.right)];
        const result = this.result(...productRange(engine, x, y), 'A product', target);
        postProduct(engine, x, y, result);
        return integerForm(result, defined);
      }
      case 'pow': {
        const [base, exponent] = [variable(node.left), variable(node.right)];
        const result = this.result(...powerRange(engine, base, exponent), 'A power', target);
        const fine = conjunction(engine, [engine.equals(base, 0), engine.atMost(exponent, -1)]) ^ 1;
        postPower(engine, base, exponent, result);
        return integerForm(result, fine === TRUE ? defined : [...defined, fine]);
      }
      case 'div':
      case 'mod': {
        const divisor = this.nonZero(variable(node.right), needed, defined);
        return integerForm(divide(engine, variable(node.left), divisor)[node.kind], defined);
      }
      case 'max': {
        if (expr.sort === 'real') return realMaximum(engine, node.items.map(form));
        const items = node.items.map(variable);
        const min = items.reduce((most, item) => Math.max(most, engine.rootMin(item)), -Infinity);
        const max = items.reduce((most, item) => Math.max(most, engine.rootMax(item)), -Infinity);
        const result = this.result(min, max, 'A maximum', target);
        postMaximum(engine, items, result);
        return integerForm(result, defined);
      }
      case 'element': {
        if (expr.sort === 'finite') return this.lookUp(node.index, node.items, needed);
        const picks = this.picks(this.shifted(node.index, needed, defined), node.items.length, needed, defined);
        if (expr.sort === 'real') return realElement(engine, picks, node.items.map(form), defined);
        const items = node.items.map(variable);
        const min = items.reduce((least, item) => Math.min(least, engine.rootMin(item)), Infinity);
        const max = items.reduce((most, item) => Math.max(most, engine.rootMax(item)), -Infinity);
        const result = this.result(min, max, 'An element', target);
        postElement(engine, picks, items, result);
        return integerForm(result, defined);
      }
      default:
        throw new RangeError(`The variable ${'name' in node ? node.name : node.kind} belongs to another model`);
    }
  }

  /** A product with a real is split over the range of each integer, so one with gaps is written value by value. */
  private factor(expr: Expr, needed: boolean): Form {
    const byValue = (term: Expr): Form => {
      const { node } = term;
      if (node.kind === 'element' && node.items.every((item) => constantOf(item) !== undefined))
        return this.lookUp(node.index, node.items, needed);
      if (node.kind !== 'variable' || node.domain.length === 1) return this.form(term, needed);
      const values = node.domain.flatMap(([min, max]) => Array.from({ length: max - min + 1 }, (_, i) => min + i));
      return combined(values.map((value) => [this.indicator(this.engine.equals(this.variable(term), value)), value]));
    };
    const { terms, constant } = flatten(expr);
    return combined(
      Array.from(terms, ([term, weight]) => [byValue(term), weight]),
      constant,
    );
  }

  /** An element of constants, as a sum with one term for each. */
  private lookUp(index: Expr, items: readonly Expr[], needed: boolean): Form {
    const defined: Lit[] = [];
    const picks = this.picks(this.shifted(index, needed, defined), items.length, needed, defined);
    return { ...combined(items.map((item, i) => [this.indicator(picks[i]), this.form(item).constant])), defined };
  }

  /** 1 where the literal is true, else 0. */
  private indicator(lit: Lit): Form {
    const { engine } = this;
    if (lit >> 1 === 0) return constantForm(lit === TRUE ? 1 : 0);
    const x = engine.newInt(0, 1);
    const one = engine.atLeast(x, 1);
    engine.addClause([lit ^ 1, one]);
    engine.addClause([lit, one ^ 1]);
    return integerForm(x);
  }

  /** The divisor, or a copy that is 1 where it is 0. */
  private nonZero(x: IntVar, needed: boolean, defined: Lit[]): IntVar {
    const { engine } = this;
    const zero = engine.equals(x, 0);
    if (needed || engine.isFalse(zero)) {
      engine.addClause([zero ^ 1]);
      return x;
    }
    defined.push(zero ^ 1);
    const safe = this.variableFor(
      combined([
        [integerForm(x), 1],
        [this.indicator(zero), 1],
      ]),
    );
    engine.addClause([engine.equals(safe, 0) ^ 1]);
    return safe;
  }

  /** A literal for each item, of which exactly one is true. An index out of range picks the first. */
  private picks(index: Shifted, count: number, needed: boolean, defined: Lit[]): Lit[] {
    const { engine } = this;
    if (needed) postWithin(engine, index, [[0, count - 1]], TRUE);
    const picks = Array.from({ length: count }, (_, i) => takes(engine, index, i));
    const limits = [
      engine.atLeast(index.variable, -index.offset),
      engine.atMost(index.variable, count - 1 - index.offset),
    ];
    if (needed || limits.every((lit) => lit === TRUE)) return picks;
    defined.push(...limits);
    picks[0] = engine.newBool();
    for (const pick of picks.slice(1)) engine.addClause([pick ^ 1, picks[0] ^ 1]);
    engine.addClause(picks);
    return picks;
  }
}
