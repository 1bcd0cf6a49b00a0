import { Clock } from '../search/clock.js';
import { type SolveOptions, solve } from '../solve.js';
import { faultsOf } from './check.js';
import { blamePlant, decodeConflict } from './conflict.js';
import { decodeSolution } from './decode.js';
import type { EpisodicModel, ModelResult } from './model.js';
import { resolveModel } from './resolve/resolve.js';
import { rest } from './rest.js';

export type ModelOptions = Pick<SolveOptions, 'engine' | 'timeLimit' | 'since' | 'seed' | 'signal' | 'onProgress'>;

/** With more real variables than this, linear programs can grow large enough to need HiGHS. */
const FEW_REALS = 50;

/** Milliseconds beyond the time limit in which an answer may still be tidied. */
const GRACE = 100;

const MISSED = 'The numbers are too far apart to solve for: rescale them, or bound the real variables.';

/** Solves an Episodic CSP and checks the solution. Throws a `ModelError` if the model has faults. */
export async function solveModel(model: EpisodicModel, options: ModelOptions = {}): Promise<ModelResult> {
  const { since = performance.now(), timeLimit = 20, onProgress } = options;
  const resolved = resolveModel(model);
  // Loaded here, so that those who never solve a general model do not load OpSat's modelling layer.
  const [{ compile }, { loadHighs }] = await Promise.all([import('./compile.js'), import('@amundsen/opsat')]);
  if (resolved.variables.filter(({ type }) => type === 'real').length > FEW_REALS) await loadHighs();
  const compilation = compile(resolved);
  const { missed } = compilation;
  const signal = options.signal ? AbortSignal.any([options.signal, missed]) : missed;
  const inUnits = (value: number): number =>
    resolved.objective === 'makespan' ? resolved.grid.time(Math.max(0, value - compilation.offset - 1)) : value;
  const result = await solve(compilation.problem, {
    ...options,
    since,
    signal,
    onProgress:
      onProgress &&
      (({ seconds, objective, bound }) =>
        onProgress({ seconds, objective: objective === null ? null : inUnits(objective), bound: inUnits(bound) })),
  });

  const grace = new Clock(since, 1000 * timeLimit + GRACE, signal);
  const stats = { seconds: Math.round(performance.now() - since) / 1000, orders: result.statistics.orders };
  if (result.status === 'unknown')
    return { status: result.status, objective: null, bound: null, ...(missed.aborted && { reason: MISSED }), stats };
  if (result.status === 'infeasible') {
    const found = { conflict: result.conflict };
    await grace.run(blamePlant(compilation, found));
    const conflict = decodeConflict(resolved, compilation, found.conflict);
    return { status: result.status, objective: null, bound: null, conflict, stats };
  }
  const spells = [...(result.solution.placements[compilation.plant]?.segments ?? [])];
  await grace.run(rest(compilation, result.solution, spells));
  const solution = decodeSolution(resolved, compilation, result.solution, spells);
  // The plant episode may outlast the others in a solution that is not the best.
  const ends = resolved.episodes.map((_, index) => result.solution.placements[index]?.end ?? 0);
  const objective = inUnits(
    resolved.objective === 'makespan' ? ends.reduce((a, b) => Math.max(a, b), 0) + 1 : result.objective,
  );
  const [fault] = faultsOf(resolved, { ...solution, objective });
  if (fault) throw new Error(`The solution failed its check: ${fault}.`);
  return { status: result.status, objective, bound: inUnits(result.bound), ...solution, stats };
}
