import { Engine } from '../core/engine.js';
import { type Lit, TRUE } from '../core/literal.js';
import type { EngineOptions } from '../core/search.js';
import type { Work } from '../core/work.js';
import { postWithin } from '../finite/values.js';
import { type Expr, Formula, type VariableNode } from '../model/expression.js';
import type { Problem } from '../model/problem.js';
import { Solution } from '../model/solution.js';
import { Reals } from '../real/reals.js';
import { PrecisionError } from '../real/system.js';
import { integerForm, negatedForm, postReal, realForm } from './form.js';
import { Formulas } from './formulas.js';

/** What compiling one variable or constraint counts as. */
const ITEM_WORK = 10;

/** A problem loaded into an engine, and the way back from the engine's values to a checked solution. */
export class Compiled {
  readonly engine: Engine;
  readonly formulas: Formulas;
  /** By name: the literal that turns its constraints on. Empty unless `switchable`. */
  readonly switches = new Map<string, Lit>();
  private readonly readers: (() => number)[] = [];
  private posted = 0;

  constructor(
    readonly problem: Problem,
    private readonly switchable: boolean,
    options: EngineOptions,
  ) {
    this.engine = new Engine(options);
    this.formulas = new Formulas(this.engine);
  }

  /** Loads whatever the problem has gained since the last call. */
  *update(): Work {
    const { variables, requirements } = this.problem;
    this.engine.assume([]);
    while (this.readers.length < variables.length) {
      this.readers.push(this.declare(variables[this.readers.length]));
      yield ITEM_WORK;
    }
    while (this.posted < requirements.length) {
      const { formula, name } = requirements[this.posted];
      this.formulas.post(formula, true, name === undefined || !this.switchable ? TRUE : this.switchFor(name));
      this.posted++;
      yield ITEM_WORK;
    }
  }

  /** Reads the engine's solution, and checks it against every domain and every constraint that is on. */
  solution(): Solution {
    const { engine, problem, switches } = this;
    const values = Float64Array.from(this.readers, (read) => read());
    const strict = new Set(this.formulas.strict.filter(([, lit]) => engine.isTrue(lit)).map(([formula]) => formula));
    const solution = new Solution(problem, values, strict);
    const required = problem.requirements
      .slice(0, this.posted)
      .filter(({ name }) => name === undefined || engine.isTrue(switches.get(name) ?? TRUE));
    const inDomain = (value: number, i: number): boolean =>
      (problem.variables[i].node as VariableNode).domain.some(([min, max]) => min <= value && value <= max);
    if (values.every(inDomain) && solution.satisfies(required.map(({ formula }) => formula))) return solution;
    if (engine.has(Reals)) throw new PrecisionError();
    throw new Error('A solution failed its check. This is a fault in OpSat; please report it with the model.');
  }

  private switchFor(name: string): Lit {
    const lit = this.switches.get(name) ?? this.engine.newBool(false);
    this.switches.set(name, lit);
    return lit;
  }

  /** Makes the variable, and returns a way to read it. */
  private declare(variable: Expr): () => number {
    const { engine, formulas } = this;
    if (variable instanceof Formula) {
      const lit = engine.newBool();
      formulas.bind(variable, lit);
      return () => Number(engine.isTrue(lit));
    }
    const { domain } = variable.node as VariableNode;
    const [min, max] = [domain[0][0], domain[domain.length - 1][1]];
    if (variable.sort === 'integer') {
      const x = engine.newInt(min, max);
      if (domain.length > 1) postWithin(engine, { variable: x, offset: 0 }, domain, TRUE);
      formulas.numbers.bind(variable, integerForm(x));
      return () => engine.min(x);
    }
    const reals = engine.shared(Reals);
    const column = reals.newColumn();
    const form = realForm(column);
    if (max < Infinity) postReal(engine, { ...form, constant: -max }, false, TRUE);
    if (min > -Infinity) postReal(engine, { ...negatedForm(form), constant: min }, false, TRUE);
    formulas.numbers.bind(variable, form);
    return () => Math.max(min, Math.min(max, reals.point[column]));
  }
}
