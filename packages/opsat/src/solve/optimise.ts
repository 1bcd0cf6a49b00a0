import type { Compiled } from '../compile/compiled.js';
import { type Lit, NO_LIT } from '../core/literal.js';
import type { Work } from '../core/work.js';
import type { Objective } from '../model/problem.js';
import { PrecisionError } from '../real/system.js';
import type { Cost } from './costs.js';
import { search } from './limits.js';
import type { Found, Outcome } from './options.js';

/** The work allowed for a try at a leap, beyond a share of the work so far. */
const LEAP_WORK = 5000;

/**
 * Branch and bound, from the solution that the engine holds. While better solutions come easily it asks for ever
 * larger leaps, so that a wide range takes few steps.
 *
 * `given` are the assumptions of the search. If there are none to come back from, bounds become clauses.
 */
export function* optimise(
  compiled: Compiled,
  { cost: expr, sign }: Objective,
  cost: Cost,
  given: readonly Lit[] | undefined,
  report: (outcome: Outcome, improved?: Found) => void,
): Work {
  const { engine } = compiled;
  const start = engine.work;
  let best = Infinity;
  let floor = -Infinity;
  let cut = NO_LIT;
  let leap = 0;
  const bound = (): number => (sign * Math.min(best, Math.max(floor, cost.floor))) / cost.factor + 0;
  try {
    for (;;) {
      const value = yield* cost.settle();
      const solution = compiled.solution();
      if (value === -Infinity) return report({ status: 'unbounded', solution });
      if (!(value < best)) throw new PrecisionError();
      leap = best === Infinity ? 0 : 2 * (best - value);
      best = value;
      const found = { solution, objective: sign * solution.value(expr) + 0, bound: bound() };
      report({ status: 'feasible', ...found }, found);
      engine.preferSolution();
      engine.restart();
      cost.release(cut);
      cut = cost.atMost(best - cost.gap);
      if (given === undefined) engine.addClause([cut]);
      const base = given === undefined ? [] : [...given, cut];

      let status = 'paused';
      leap = cost.gap * Math.floor(Math.min(leap, (best - Math.max(floor, cost.floor)) / 2) / cost.gap);
      if (leap >= 2 * cost.gap) {
        const probe = cost.atMost(best - leap);
        engine.assume([...base, probe]);
        status = yield* search(engine, LEAP_WORK + (engine.work - start) / 20);
        cost.release(probe);
        if (status === 'unsatisfiable') floor = best - leap;
      }
      if (status !== 'satisfiable') engine.assume(base);
      while (status !== 'satisfiable') {
        report({ status: 'feasible', ...found, bound: bound() });
        status = yield* search(engine, LEAP_WORK);
        if (status === 'unsatisfiable') return report({ status: 'optimal', ...found, bound: found.objective });
      }
    }
  } finally {
    cost.release(cut);
  }
}
