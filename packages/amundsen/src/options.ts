import type { EngineName, Progress, SolveOptions, WorkerHandle } from '@amundsen/episodic';
import type { Task } from './worker.js';

export interface SearchOptions {
  /** In seconds, for all that the call does. Default 20; `Infinity` for none. */
  timeLimit?: number;
  /** When the time limit began, as `performance.now()` counts. Default: at the call. */
  since?: number;
  /** One seed on one thread gives one answer, unless the clock cuts the search. Default 1. */
  seed?: number;
  /** Default `auto`. */
  engine?: EngineName;
  /** Ends the search, which then gives the best that it has. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** How many threads search, this one included. Default 1; more need `startWorker`. */
  threads?: number;
  /** Starts a thread that calls `runWorker`. */
  startWorker?: () => WorkerHandle;
}

/** The options as the solver takes them. A worker builds its own copy of the problem from `task`. */
export function solveOptions(options: SearchOptions, task: Task): Omit<SolveOptions, 'keep'> {
  const { threads = 1, startWorker } = options;
  if (!Number.isInteger(threads) || threads < 1) throw new RangeError('The number of threads must be at least 1.');
  if (threads > 1 && !startWorker) throw new RangeError('To search on several threads, pass `startWorker` too.');
  const workers = threads > 1 && startWorker ? { count: threads - 1, start: startWorker, task } : undefined;
  return { ...singleThreaded(options), workers };
}

export function singleThreaded(options: SearchOptions): Omit<SolveOptions, 'keep' | 'workers'> {
  const { timeLimit, since, seed = 1, engine, signal, onProgress } = options;
  requireLimits(options);
  return { timeLimit, since, seed, engine, signal, onProgress };
}

export function requireLimits({ timeLimit = 0, seed = 1 }: Pick<SearchOptions, 'timeLimit' | 'seed'>): void {
  if (!(timeLimit >= 0)) throw new RangeError('The time limit must be a number of seconds, at least 0.');
  if (!Number.isSafeInteger(seed)) throw new RangeError('The seed must be a whole number.');
}
