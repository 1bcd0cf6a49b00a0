import type { Found, ListOptions, Result, Solution, Statistics } from '@amundsen/opsat';
import { formatSolution, formatStatistics, type Output, outputsOf } from './output.js';
import { parse } from './parse.js';
import { searchPhases } from './search.js';
import { onLine } from './syntax.js';
import { Translation } from './translate.js';

export interface Settings {
  /** Show every solution, or every better one. */
  all?: boolean;
  /** Stop after this many. */
  count?: number;
  free?: boolean;
  statistics?: boolean;
  seed?: number;
  /** As `performance.now()` counts. */
  deadline?: number;
  signal?: AbortSignal;
}

/** How a search ended. `exhausted` means that there is no other solution, or no better one. */
interface Ending {
  exhausted: boolean;
  result?: Result;
  statistics: Statistics;
}

/** Solves FlatZinc text, and writes what a FlatZinc solver prints. */
export async function run(text: string, settings: Settings, write: (text: string) => void): Promise<void> {
  const began = performance.now();
  const program = parse(text);
  const { goal } = program;
  const translation = new Translation(program);
  const outputs = outputsOf(translation, program.declarations);
  const search = settings.free ? [] : onLine(goal.line, () => searchPhases(translation, goal.annotations));
  const ready = performance.now();
  const timeLimit = Math.max(0, (settings.deadline ?? Infinity) - ready) / 1000;
  const options = { timeLimit, search, seed: settings.seed, signal: settings.signal };
  let shown = 0;
  const show = (solution: Solution): number => {
    write(formatSolution(outputs, solution));
    return ++shown;
  };
  const { exhausted, result, statistics } = await (goal.kind === 'satisfy' &&
  (settings.all || (settings.count ?? 1) > 1)
    ? list(translation, outputs, options, settings, show)
    : solve(translation, options, settings, show));

  const { objective, bound } = (result ?? {}) as Partial<Found>;
  const unbounded = exhausted ? translation.unbounded(objective) : undefined;
  if (unbounded)
    write(`% Nothing bounds ${unbounded}, so the search covered only part of its range and proves nothing.\n`);
  if (result?.status === 'unbounded') write('=====UNBOUNDED=====\n');
  else if (exhausted && !unbounded) write(shown > 0 ? '==========\n' : '=====UNSATISFIABLE=====\n');
  else if (shown === 0) write('=====UNKNOWN=====\n');
  if (!settings.statistics) return;
  const { conflicts: failures, decisions: nodes, propagations, restarts } = statistics;
  const times = { initTime: Math.round(ready - began) / 1000, solveTime: Math.round(performance.now() - ready) / 1000 };
  const objectiveBound = Number.isFinite(bound) && !translation.unbounded(objective) ? bound : undefined;
  write(
    formatStatistics({
      ...times,
      solutions: shown,
      objective,
      objectiveBound,
      nodes,
      failures,
      propagations,
      restarts,
    }),
  );
}

/** Lists the solutions that differ in what they show. Floats have too many values to list. */
async function list(
  { model }: Translation,
  outputs: Output[],
  options: ListOptions,
  { count }: Settings,
  show: (solution: Solution) => number,
): Promise<Ending> {
  const over = outputs.flatMap(({ type, terms }) => (type === 'float' ? [] : terms));
  const solutions = model.solutions({ ...options, over });
  let shown = 0;
  for await (const solution of solutions) {
    shown = show(solution);
    if (shown === count) break;
  }
  const listable = shown === 0 || outputs.every(({ type }) => type !== 'float');
  return { exhausted: solutions.complete && listable, statistics: solutions.statistics };
}

async function solve(
  { model }: Translation,
  options: ListOptions,
  { all, count }: Settings,
  show: (solution: Solution) => number,
): Promise<Ending> {
  const enough = new AbortController();
  const streaming = all || count !== undefined;
  const result = await model.solve({
    ...options,
    signal: options.signal ? AbortSignal.any([options.signal, enough.signal]) : enough.signal,
    onSolution({ solution }) {
      if (streaming && show(solution) === count) enough.abort();
    },
  });
  if (!streaming && (result.status === 'optimal' || result.status === 'feasible')) show(result.solution);
  return {
    exhausted: result.status === 'optimal' || result.status === 'infeasible',
    result,
    statistics: result.statistics,
  };
}
