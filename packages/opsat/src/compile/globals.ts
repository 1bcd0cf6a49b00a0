import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import { postAllDifferent } from '../finite/all-different.js';
import { postCircuit } from '../finite/circuit.js';
import { postMaximum } from '../finite/maximum.js';
import { postForbiddenRows, postTable } from '../finite/table.js';
import { postEqual } from '../linear/equality.js';
import type { Expr, Formula, Node, TaskNode } from '../model/expression.js';
import { type CumulativeTask, postCumulative } from '../scheduling/cumulative.js';
import { postNoOverlap } from '../scheduling/no-overlap.js';
import { postSequence } from '../scheduling/sequence.js';
import { conjunction, guard } from './logic.js';
import type { Numbers } from './numbers.js';

/** Compiles the global constraints. */
export class Globals {
  constructor(
    private readonly engine: Engine,
    private readonly numbers: Numbers,
    private readonly literalOf: (formula: Formula) => Lit,
  ) {}

  post(node: Node, value: boolean, condition: Lit): void {
    const { engine, numbers } = this;
    const defined: Lit[] = [];
    const needed = value && condition === TRUE;
    if (node.kind === 'table') {
      const items = node.items.map((item) => numbers.shifted(item, needed, defined));
      (value ? postTable : postForbiddenRows)(engine, items, node.rows, guard(engine, defined, value, condition));
    } else if (node.kind === 'allDifferent') {
      if (value) this.postDistinct(node.items, condition);
      else this.postSomeEqual(node.items, condition);
    } else if (!value)
      throw new TypeError(`${node.kind} can be required under a condition, but not negated or counted`);
    else if (node.kind === 'circuit') {
      const successors = node.items.map((item) => numbers.shifted(item, needed, defined));
      postCircuit(engine, successors, guard(engine, defined, true, condition));
    } else if ('tasks' in node) {
      const tasks = node.tasks.map((task) => this.task(task, condition, defined));
      if (node.kind === 'noOverlap') postSequence(engine, tasks);
      else postCumulative(engine, tasks, this.nonNegative(node.capacity, condition, defined));
      guard(engine, defined, true, condition);
    }
  }

  /** Value by value if the domains are small. Otherwise the items are tasks of length 1 on one machine. */
  private postDistinct(items: readonly Expr[], condition: Lit): void {
    const { engine, numbers } = this;
    const defined: Lit[] = [];
    const shifted = items.map((item) => numbers.shifted(item, condition === TRUE, defined));
    guard(engine, defined, true, condition);
    if (items.length < 2 || postAllDifferent(engine, shifted, condition)) return;
    const duration = engine.constant(1);
    postNoOverlap(
      engine,
      items.map((item) => ({ start: numbers.variable(item), duration, present: condition })),
    );
  }

  private postSomeEqual(items: readonly Expr[], condition: Lit): void {
    const { engine, numbers } = this;
    const defined: Lit[] = [];
    const xs = items.map((item) => numbers.variable(item, false, defined));
    const pairs = xs.flatMap((x, i) =>
      xs.slice(0, i).map((y) => {
        const equal = engine.newBool();
        postEqual(
          engine,
          [
            { coefficient: 1, variable: x },
            { coefficient: -1, variable: y },
          ],
          0,
          equal,
        );
        return equal;
      }),
    );
    engine.addClause([guard(engine, defined, false, condition) ^ 1, ...pairs]);
  }

  /** Where the condition is false, every task is absent. */
  private task(task: TaskNode, condition: Lit, defined: Lit[]): CumulativeTask {
    return {
      start: this.numbers.variable(task.start, condition === TRUE, defined),
      duration: this.numbers.variable(task.duration, condition === TRUE, defined),
      demand: this.nonNegative(task.demand, condition, defined),
      present: conjunction(this.engine, [condition, this.literalOf(task.present)]),
    };
  }

  /** `max(expr, 0)`, which counts as defined where it is the expression itself. */
  private nonNegative(expr: Expr, condition: Lit, defined: Lit[]): IntVar {
    const { engine } = this;
    const x = this.numbers.variable(expr, condition === TRUE, defined);
    if (engine.rootMin(x) >= 0) return x;
    defined.push(engine.atLeast(x, 0));
    const clipped = engine.newInt(0, Math.max(0, engine.rootMax(x)));
    postMaximum(engine, [x, engine.constant(0)], clipped);
    return clipped;
  }
}
