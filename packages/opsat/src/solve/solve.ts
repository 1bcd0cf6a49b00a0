import { Compiled } from '../compile/compiled.js';
import type { Lit } from '../core/literal.js';
import type { Work } from '../core/work.js';
import type { Problem } from '../model/problem.js';
import { shrink } from './conflict.js';
import { costOf } from './costs.js';
import { limited, search } from './limits.js';
import { optimise } from './optimise.js';
import type { Found, Outcome, Result, SolveOptions } from './options.js';
import { followPhases } from './phases.js';

/** The best answer so far, which is what a stop returns. */
class Progress {
  outcome: Outcome = { status: 'unknown' };

  constructor(private readonly options: SolveOptions) {}

  readonly report = (outcome: Outcome, improved?: Found): void => {
    this.outcome = outcome;
    if (improved) this.options.onSolution?.(improved);
  };
}

/** Named constraints are posted like any others, which is faster. Only a conflict needs a second engine with switches. */
export function* solveOnce(problem: Problem, options: SolveOptions): Work<Result> {
  const progress = new Progress(options);
  const compiled = new Compiled(problem, false, { seed: options.seed });
  function* steps(): Work {
    yield* compiled.update();
    if (yield* findBest(compiled, undefined, options, progress)) return;
    const names = [...new Set(problem.requirements.flatMap(({ name }) => name ?? []))];
    progress.report({ status: 'infeasible', conflict: names, minimal: names.length === 0 });
    if (names.length === 0) return;
    const switched = new Compiled(problem, true, { seed: options.seed });
    yield* switched.update();
    yield* solveWith(switched, names, options, progress);
  }
  yield* limited<never>(steps(), options);
  return { ...progress.outcome, statistics: { ...compiled.engine.statistics } };
}

/** Solves again on an engine with switches, with the named constraints `only` on, or all of them. */
export function* solveAgain(compiled: Compiled, options: SolveOptions & { only?: Iterable<string> }): Work<Result> {
  const progress = new Progress(options);
  function* steps(): Work {
    yield* compiled.update();
    yield* solveWith(compiled, [...new Set(options.only ?? compiled.switches.keys())], options, progress);
  }
  yield* limited<never>(steps(), options);
  return { ...progress.outcome, statistics: { ...compiled.engine.statistics } };
}

function* solveWith(compiled: Compiled, names: readonly string[], options: SolveOptions, progress: Progress): Work {
  const { engine, switches, problem } = compiled;
  const given = names.map((name) => {
    const lit = switches.get(name);
    if (lit === undefined) throw new RangeError(`No constraint is named ${name}`);
    return lit;
  });
  if (yield* findBest(compiled, given, options, progress)) return;
  let conflict: string[] = [];
  const always = problem.objective ? compiled.formulas.numbers.form(problem.objective.cost).defined : [];
  const switchedOn = new Set(given);
  yield* shrink(
    engine,
    engine.core.filter((lit) => switchedOn.has(lit)),
    always,
    (core) => {
      const blamed = new Set(core);
      conflict = names.filter((_, i) => blamed.has(given[i]));
      progress.report({ status: 'infeasible', conflict, minimal: false });
    },
  );
  progress.report({ status: 'infeasible', conflict, minimal: true });
}

/** False if there is no solution. */
function* findBest(
  compiled: Compiled,
  given: readonly Lit[] | undefined,
  options: SolveOptions,
  progress: Progress,
): Work<boolean> {
  const { engine } = compiled;
  const { objective } = compiled.problem;
  const cost = objective && costOf(compiled, objective.cost);
  const assumed = given && [...(cost?.defined ?? []), ...given];
  if (!given) for (const lit of cost?.defined ?? []) engine.addClause([lit]);
  followPhases(compiled, options.search);
  engine.assume(assumed ?? []);
  if ((yield* search(engine)) !== 'satisfiable') return false;
  if (objective && cost) yield* optimise(compiled, objective, cost, assumed, progress.report);
  else {
    const solution = compiled.solution();
    progress.report({ status: 'feasible', solution }, { solution });
  }
  return true;
}
