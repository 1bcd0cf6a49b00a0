import type { Engine } from '../core/engine.js';
import { FALSE, type Lit, TRUE } from '../core/literal.js';
import { postOutside, postWithin } from '../finite/values.js';
import { normalise } from '../linear/linear.js';
import type { Expr, Formula, Node, Relation } from '../model/expression.js';
import { operands } from '../model/flatten.js';
import { type Form, negatedForm, postInteger, postReal, postRealZero, wholeMultiple } from './form.js';
import { Globals } from './globals.js';
import { conjunction, guard } from './logic.js';
import { Numbers } from './numbers.js';

type Comparison = Extract<Node, { kind: 'compare' }>;

const OPPOSITE = { le: 'lt', lt: 'le', eq: 'ne', ne: 'eq' } as const;

/** A formula's literal, and the directions in which it is tied so far: to imply the formula, and its negation to deny it. */
interface Reification {
  lit: Lit;
  tied: [denies: boolean, implies: boolean];
}

/** Compiles formulas. One that is used in a single polarity is only half reified (Feydy, Somogyi and Stuckey, 2011). */
export class Formulas {
  readonly numbers: Numbers;
  /** Comparisons of reals, each with a literal that, if true, keeps its sides apart. */
  readonly strict: [Expr, Lit][] = [];
  private readonly reified = new Map<Formula, Reification>();
  private readonly globals: Globals;

  constructor(private readonly engine: Engine) {
    this.numbers = new Numbers(engine, (formula) => this.literal(formula));
    this.globals = new Globals(engine, this.numbers, (formula) => this.literal(formula));
  }

  bind(formula: Formula, lit: Lit): void {
    this.reified.set(formula, { lit, tied: [true, true] });
  }

  /** A literal that is true exactly when the formula is. */
  literal(formula: Formula): Lit {
    this.implying(formula, false);
    return this.implying(formula, true);
  }

  /** `condition →` the formula has the truth value `value`. */
  post(formula: Formula, value: boolean, condition: Lit): void {
    const known = this.reified.get(formula);
    if (known?.tied[Number(value)]) this.engine.addClause([condition ^ 1, value ? known.lit : known.lit ^ 1]);
    else this.expand(formula, value, condition);
  }

  private expand(formula: Formula, value: boolean, condition: Lit): void {
    const { engine } = this;
    const { node } = formula;
    if (condition === FALSE) return;
    switch (node.kind) {
      case 'not':
        this.post(node.item, !value, condition);
        break;
      case 'and':
      case 'or':
        if ((node.kind === 'and') === value) for (const item of operands(formula)) this.post(item, value, condition);
        else this.postSome(operands(formula), value, condition);
        break;
      case 'iff':
        this.postIff(node.items, value, condition);
        break;
      case 'compare':
        this.postComparison(formula, node, value, condition);
        break;
      case 'member': {
        const defined: Lit[] = [];
        const item = this.numbers.shifted(node.item, value && condition === TRUE, defined);
        const active = guard(engine, defined, value, condition);
        if (value) postWithin(engine, item, node.ranges, active);
        else for (const [min, max] of node.ranges) postOutside(engine, item, min, max, active);
        break;
      }
      case 'variable':
        throw new RangeError(`The variable ${node.name} belongs to another model`);
      default:
        this.globals.post(node, value, condition);
    }
  }

  /** A literal that implies that the formula has the truth value `value`. */
  private implying(formula: Formula, value: boolean): Lit {
    if (formula.node.kind === 'not') return this.implying(formula.node.item, !value);
    if (!this.hasLiteral(formula)) this.reified.set(formula, { lit: this.engine.newBool(), tied: [false, false] });
    const known = this.reified.get(formula) as Reification;
    const lit = value ? known.lit : known.lit ^ 1;
    if (!known.tied[Number(value)]) {
      known.tied[Number(value)] = true;
      this.expand(formula, value, lit);
    }
    return lit;
  }

  /** Whether the formula needs no new literal: it has one already, or is a bound or value of one variable. */
  private hasLiteral(formula: Formula): boolean {
    const { engine } = this;
    const { node } = formula;
    if (node.kind === 'not') return this.hasLiteral(node.item);
    if (this.reified.has(formula)) return true;
    if ((node.kind === 'and' || node.kind === 'or') && node.items.length === 0)
      this.bind(formula, node.kind === 'and' ? TRUE : FALSE);
    if (node.kind === 'compare' && node.difference.sort === 'integer') {
      const form = this.numbers.form(node.difference);
      const { weights, views, constant } = normalise(
        engine,
        form.integers,
        form.constant + Number(node.relation === 'lt'),
      );
      if (views.length > 1 || form.defined.length > 0) return false;
      const [view, limit] = views.length === 1 ? [views[0], -constant / weights[0]] : [engine.constant(0), -constant];
      if (node.relation === 'le' || node.relation === 'lt') this.bind(formula, engine.atMost(view, limit));
      else this.bind(formula, engine.equals(view, limit) ^ Number(node.relation === 'ne'));
    }
    return this.reified.has(formula);
  }

  /** `condition →` some item has the truth value `value`. Where a literal at hand can be the condition, none is made. */
  private postSome(items: readonly Formula[], value: boolean, condition: Lit): void {
    const { engine } = this;
    const open = items.filter((item) => !this.hasLiteral(item));
    if (items.length === 1) this.post(items[0], value, condition);
    else if (items.length === 2 && open.length === 2 && condition === TRUE) {
      const first = engine.newBool();
      this.post(open[0], value, first);
      this.post(open[1], value, first ^ 1);
    } else engine.addClause([condition ^ 1, ...items.map((item) => this.implying(item, value))]);
  }

  private postIff(items: readonly Formula[], value: boolean, condition: Lit): void {
    const { engine } = this;
    const [first, second] = this.hasLiteral(items[0]) ? items : items.toReversed();
    const lit = this.literal(first) ^ Number(!value);
    if (condition === TRUE && second.node.kind !== 'not' && !this.hasLiteral(second)) {
      this.expand(second, true, lit);
      this.expand(second, false, lit ^ 1);
      this.bind(second, lit);
      return;
    }
    const other = this.literal(second);
    engine.addClause([condition ^ 1, lit ^ 1, other]);
    engine.addClause([condition ^ 1, lit, other ^ 1]);
  }

  private postComparison(formula: Formula, node: Comparison, value: boolean, condition: Lit): void {
    const { engine, numbers } = this;
    const needed = value && condition === TRUE;
    if (needed && node.relation === 'eq' && numbers.equate(node.difference)) return;
    const stated = numbers.form(node.difference, needed);
    const form = value ? stated : negatedForm(stated);
    const relation = value ? node.relation : OPPOSITE[node.relation];
    const active = guard(engine, form.defined, value, condition);
    const whole = node.difference.sort === 'integer' ? form : wholeMultiple(engine, form)?.form;
    if (whole) postInteger(engine, whole, relation, active);
    else this.postRealComparison(form, relation, active);
    if (node.difference.sort === 'real' && (relation === 'lt' || relation === 'ne'))
      this.strict.push([formula, active]);
  }

  private postRealComparison(form: Form, relation: Relation, condition: Lit): void {
    const { engine } = this;
    if (relation === 'eq') postRealZero(engine, form, condition);
    else if (relation === 'ne') {
      const below = engine.newBool();
      postReal(engine, form, true, conjunction(engine, [condition, below]));
      postReal(engine, negatedForm(form), true, conjunction(engine, [condition, below ^ 1]));
    } else postReal(engine, form, relation === 'lt', condition);
  }
}
