import type { Compiled } from '../compile/compiled.js';
import type { Lit } from '../core/literal.js';
import { Choice } from '../model/choice.js';
import { type Expr, Formula, integer } from '../model/expression.js';
import type { Solution } from '../model/solution.js';
import { search } from './limits.js';

/** Lists solutions, and after each adds a clause that some item of `over` must differ. */
export function* enumerate(
  compiled: Compiled,
  over: readonly (Expr | Choice<unknown>)[] | undefined,
): Generator<number | Solution, void, void> {
  const { engine, formulas, problem } = compiled;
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
