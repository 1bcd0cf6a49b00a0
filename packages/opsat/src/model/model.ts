import { MAX_INTEGER } from '../core/literal.js';
import type { Work } from '../core/work.js';
import { type Ranges, rangesOf } from '../finite/values.js';
import { bestFirst, type Decision, type Ranked } from '../solve/best-first.js';
import { type Listing, listing, runAsync } from '../solve/driver.js';
import { enumerate } from '../solve/enumerate.js';
import type { ListOptions, Result, SolveOptions } from '../solve/options.js';
import { solveOnce } from '../solve/solve.js';
import { Choice } from './choice.js';
import { Expr, expression, Formula, formula, type Numeric, type VariableNode } from './expression.js';
import type { Problem } from './problem.js';
import type { Solution } from './solution.js';

/** Variables, the constraints on them, and perhaps an objective. Solving leaves it as it is. */
export class Model {
  /** @internal */
  readonly problem: Problem = { variables: [], requirements: [], objective: undefined };

  bool(name: string): Formula {
    return this.#add(new Formula(this.#node(name, [[0, 1]])));
  }

  /** An integer in `min..max`, or one of some values. A wide range costs no more than a narrow one. */
  int(name: string, min: number, max: number): Expr;
  int(name: string, values: Iterable<number>): Expr;
  int(name: string, first: number | Iterable<number>, max?: number): Expr {
    const values = typeof first === 'object' ? [...first] : [first, max as number];
    for (const value of values) {
      if (Number.isInteger(value) && Math.abs(value) <= MAX_INTEGER) continue;
      throw new RangeError(`The domain of ${name} must hold integers within ±${MAX_INTEGER}, not ${value}`);
    }
    const domain: Ranges = typeof first === 'object' ? rangesOf(values) : [[values[0], values[1]]];
    return this.#add(new Expr(this.#node(name, domain), 'integer'));
  }

  real(name: string, min = -Infinity, max = Infinity): Expr {
    for (const bound of [min, max]) {
      if (typeof bound !== 'number' || Number.isNaN(bound))
        throw new RangeError(`A bound of ${name} must be a number, not ${bound}`);
    }
    return this.#add(new Expr(this.#node(name, min === Infinity || max === -Infinity ? [] : [[min, max]]), 'real'));
  }

  choice<const T>(name: string, values: Iterable<T>): Choice<T> {
    const distinct = [...new Set(values)];
    return new Choice(distinct, this.int(name, 0, distinct.length - 1));
  }

  /** Adds a constraint. One with a name can be blamed when the model is infeasible; several can share a name. */
  require(constraint: Formula | boolean, name?: string): void {
    this.problem.requirements.push({ formula: formula(constraint), name });
  }

  /** Sets the objective, in place of any other. */
  minimize(objective: Numeric): void {
    this.problem.objective = { cost: expression(objective), sign: 1 };
  }

  maximize(objective: Numeric): void {
    this.problem.objective = { cost: expression(objective).neg(), sign: -1 };
  }

  /** Finds a solution, the best if there is an objective, or else a minimal conflict. */
  solve(options: SolveOptions = {}): Promise<Result> {
    return runAsync(this.problem, this.steps(options));
  }

  /** `solve` as a generator that yields the work it has counted, for callers that do their own scheduling. */
  steps(options: SolveOptions = {}): Work<Result> {
    return solveOnce(this.problem, options);
  }

  /** Lists the solutions that differ in `over`, by default every Boolean, integer and choice. It ignores the objective. */
  solutions(options: ListOptions & { over?: readonly (Expr | Choice<unknown>)[] } = {}): Listing<Solution> {
    return listing(this.problem, options, (compiled) => enumerate(compiled, options.over));
  }

  /** Lists the consistent assignments of the decisions, cheapest first, by conflict-directed A*. It ignores the objective. */
  bestFirst(decisions: readonly Decision[], options: ListOptions = {}): Listing<Ranked> {
    return listing(this.problem, options, (compiled) => bestFirst(compiled, decisions));
  }

  #node(name: string, domain: Ranges): VariableNode {
    if (typeof name !== 'string') throw new TypeError(`A variable needs a name first, not ${name}`);
    if (domain.length === 0 || domain[0][0] > domain[0][1]) throw new RangeError(`The domain of ${name} is empty`);
    return { kind: 'variable', owner: this.problem, index: this.problem.variables.length, name, domain };
  }

  #add<T extends Expr>(variable: T): T {
    this.problem.variables.push(variable);
    return variable;
  }
}
