import { Compiled } from '../compile/compiled.js';
import type { Lit } from '../core/literal.js';
import { Choice } from '../model/choice.js';
import { type Expr, Formula, integer } from '../model/expression.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import { limited, search } from './limits.js';
import type { ListOptions } from './options.js';
import { followPhases } from './phases.js';

/** Lists solutions, and after each adds a clause that some item of `over` must differ. True if it lists them all. */
export function enumerate(
  problem: Problem,
  over: readonly (Expr | Choice<unknown>)[] | undefined,
  options: ListOptions,
): Generator<number | Solution, boolean, void> {
  function* steps(): Generator<number | Solution, void, void> {
    const compiled = new Compiled(problem, false, { seed: options.seed });
    const { engine, formulas } = compiled;
    yield* compiled.update();
    followPhases(compiled, options.search);
    const differences = (over ?? problem.variables.filter((variable) => variable.sort !== 'real')).map(
      (item): (() => Lit[]) => {
        if (item instanceof Formula) {
          const lit = formulas.literal(item);
          return () => [engine.isTrue(lit) ? lit ^ 1 : lit];
        }
        const x = formulas.numbers.variable(item instanceof Choice ? item.index : integer(item, 'over'));
        return () => [engine.atMost(x, engine.min(x) - 1), engine.atLeast(x, engine.min(x) + 1)];
      },
    );
    while ((yield* search(engine)) === 'satisfiable') {
      yield compiled.solution();
      engine.addClause(differences.flatMap((differs) => differs()));
    }
  }
  return limited(steps(), options);
}
