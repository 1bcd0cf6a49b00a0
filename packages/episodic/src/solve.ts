import { auto } from './auto/auto.js';
import { minimiseConflict } from './conflicts/minimise.js';
import { ENGINES, type EngineName } from './engines.js';
import type { Problem } from './model/problem.js';
import { costOf, type Result, type Solution } from './model/solution.js';
import { within } from './model/work.js';
import { type TimeBounds, timeBounds } from './presolve/time-bounds.js';
import { polish } from './repair/polish.js';
import { Workspace } from './repair/workspace.js';
import { Blackboard } from './search/blackboard.js';
import { Clock } from './search/clock.js';
import type { Search } from './search/engine.js';
import { searchOn } from './search/setup.js';
import type { Workers } from './threads/port.js';
import { Team } from './threads/team.js';

export interface SolveOptions<State = unknown> {
  /** Default `auto`. */
  readonly engine?: EngineName;
  /** In seconds. Default 20; `Infinity` for none. */
  readonly timeLimit?: number;
  /** When the time limit began, as `performance.now()` counts. Default: now. */
  readonly since?: number;
  /** One seed on one thread gives one result, unless the clock cuts the search. Default 1. */
  readonly seed?: number;
  /** Ends the search, which then gives the best that it has. */
  readonly signal?: AbortSignal;
  /** Called at the first solution, and about every 20 ms. */
  readonly onProgress?: (progress: Progress) => void;
  /** By episode: an earlier solution, valid or not, that `auto` starts from and disturbs as little as it can. */
  readonly keep?: Solution<State>['placements'];
  /** Ends the search after this much counted work, of which a million is roughly a second. Unlike time, it repeats. */
  readonly workLimit?: number;
  /** Whether to spend time on making a conflict minimal. Default true. */
  readonly minimal?: boolean;
  /** For `auto`. */
  readonly workers?: Workers;
}

export interface Progress {
  readonly seconds: number;
  /** Of the best solution so far. */
  readonly objective: number | null;
  readonly bound: number;
}

/** Polishing takes about this many milliseconds for each episode, which the search leaves over. */
const POLISH_TIME = 0.03;

/** Solves an Episodic CSP. */
export async function solve<State>(problem: Problem<State>, options: SolveOptions<State> = {}): Promise<Result<State>> {
  const { engine = 'auto', timeLimit = 20, since = performance.now(), seed = 1, signal, keep } = options;
  const load = Object.hasOwn(ENGINES, engine) ? ENGINES[engine] : undefined;
  if (!load) throw new RangeError(`Unknown engine "${engine}": use ${Object.keys(ENGINES).join(', ')}.`);
  if (!(timeLimit >= 0)) throw new RangeError('The time limit must be a number of seconds, at least 0.');
  const limit = 1000 * timeLimit;
  const whole = new Clock(since, limit, signal);
  const clock = new Clock(since, limit - Math.min(limit / 20, POLISH_TIME * problem.episodes.length), signal);
  const board = new Blackboard(problem);
  const workers = engine === 'auto' && !keep ? options.workers : undefined;
  const search = searchOn(problem, board, clock, seed, 0, 1 + (workers?.count ?? 0));
  const team = workers && new Team(workers, board, clock, seed);
  const objectiveOf = (cost: number): number => (problem.objective === 'makespan' ? cost : 0 - cost);
  const report = (): void => {
    const objective = board.best ? objectiveOf(board.cost) : null;
    options.onProgress?.({ seconds: clock.seconds, objective, bound: objectiveOf(Math.min(board.bound, board.cost)) });
  };

  let found = false;
  const settled = (): boolean => {
    if (board.best && !found) report();
    found = board.best !== undefined;
    return board.settled;
  };
  try {
    const work = engine === 'auto' ? auto(search, keep) : (await load())(search);
    await clock.run(within(options.workLimit ?? Infinity, work), settled, () => {
      team?.sync();
      report();
    });
    settled();
  } finally {
    team?.disband();
  }

  const { statistics } = board;
  if (board.conflict) {
    if (options.minimal !== false) await whole.run(minimiseConflict(problem, board, search.random));
    return { status: 'infeasible', conflict: board.conflict, statistics };
  }
  if (!board.best) return { status: 'unknown', statistics };
  const solution = await polished(search, board.best, whole, keep);
  board.offer(solution);
  const cost = costOf(problem, solution.placements);
  const [status, bound] = board.settled ? (['optimal', cost] as const) : (['feasible', board.bound] as const);
  return { status, solution, objective: objectiveOf(cost), bound: objectiveOf(bound), statistics };
}

async function polished<State>(
  { problem, random }: Search<State>,
  solution: Solution<State>,
  clock: Clock,
  keep: Solution<State>['placements'] | undefined,
): Promise<Solution<State>> {
  const { resources } = problem.domain;
  if (!resources?.blemish) return solution;
  const space = new Workspace(problem, resources, timeBounds(problem) as TimeBounds, random, keep);
  space.schedule.load(solution.placements);
  await clock.run(polish(space));
  return space.solution();
}
