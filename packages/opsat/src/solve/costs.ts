import type { Compiled } from '../compile/compiled.js';
import { type Form, postReal, wholeMultiple } from '../compile/form.js';
import type { Engine } from '../core/engine.js';
import type { IntVar, Lit } from '../core/literal.js';
import type { Work } from '../core/work.js';
import type { Expr } from '../model/expression.js';
import { type RealConstraint, Reals } from '../real/reals.js';

/** An objective as branch and bound sees it. */
export interface Cost {
  /** True where the objective is defined. */
  readonly defined: readonly Lit[];
  /** How many of this cost's units make one of the user's. */
  readonly factor: number;
  /** The least improvement that counts. */
  readonly gap: number;
  /** What the engine knows that no solution is below. */
  readonly floor: number;
  /** The cost of the engine's solution, once its reals are at their best; -Infinity if they have no best. */
  settle(): Work<number>;
  atMost(value: number): Lit;
  /** The literal, from `atMost`, will not be needed again. */
  release(lit: Lit): void;
}

export function costOf({ engine, formulas }: Compiled, expr: Expr): Cost {
  const { numbers } = formulas;
  const form = numbers.form(expr);
  if (expr.sort === 'integer') return new IntegerCost(engine, numbers.variable(expr), 1, form.defined);
  const whole = wholeMultiple(engine, form);
  return whole
    ? new IntegerCost(engine, numbers.variableFor(whole.form), whole.factor, form.defined)
    : new RealCost(engine, form);
}

class IntegerCost implements Cost {
  readonly gap = 1;

  constructor(
    private readonly engine: Engine,
    private readonly variable: IntVar,
    readonly factor: number,
    readonly defined: readonly Lit[],
  ) {}

  get floor(): number {
    return this.engine.rootMin(this.variable);
  }

  *settle(): Work<number> {
    yield 1;
    return this.engine.min(this.variable);
  }

  atMost(value: number): Lit {
    return this.engine.atMost(this.variable, value);
  }

  release(): void {}
}

/** An optimum over reals is proved to within this share of the size of the objective's terms, or of its weights if that is more. */
const RELATIVE_GAP = 1e-8;

function largest(weights: readonly number[]): number {
  return weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
}

class RealCost implements Cost {
  readonly defined: readonly Lit[];
  readonly factor = 1;
  readonly floor = -Infinity;
  gap = 0;
  private readonly reals: Reals;
  private readonly weights = new Map<number, number>();
  private readonly cuts = new Map<Lit, RealConstraint>();

  constructor(
    private readonly engine: Engine,
    private readonly form: Form,
  ) {
    this.defined = form.defined;
    this.reals = engine.shared(Reals);
    for (const { coefficient, variable } of form.reals)
      this.weights.set(variable, (this.weights.get(variable) ?? 0) + coefficient);
  }

  *settle(): Work<number> {
    const least = largest([...this.weights.values()]) || largest(this.form.integers.map((term) => term.coefficient));
    const bounded = yield* this.reals.optimise(this.weights, RELATIVE_GAP * least);
    const terms = [
      ...this.form.integers.map((term) => term.coefficient * this.engine.min(term.variable)),
      ...this.form.reals.map((term) => term.coefficient * this.reals.point[term.variable]),
    ];
    const size = terms.reduce((total, term) => total + Math.abs(term), Math.abs(this.form.constant));
    this.gap = RELATIVE_GAP * (Math.max(size, least) || 1);
    return bounded ? terms.reduce((total, term) => total + term, this.form.constant) : -Infinity;
  }

  atMost(value: number): Lit {
    const lit = this.engine.newBool(false);
    this.cuts.set(lit, postReal(this.engine, { ...this.form, constant: this.form.constant - value }, false, lit));
    return lit;
  }

  release(lit: Lit): void {
    const cut = this.cuts.get(lit);
    if (cut) this.reals.remove(cut);
    this.cuts.delete(lit);
  }
}
