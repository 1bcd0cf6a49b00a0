import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Progress, SearchOptions, WorkerHandle } from 'amundsen';
import { EXIT } from './exit.js';
import type { SearchFlags } from './flags.js';
import { StatusLine, warn } from './io/terminal.js';

/** Each thread holds its own copy of the problem, and more than these add little. */
const MOST_DEFAULT_THREADS = 16;

/** Runs a search with threads and a line of progress. Ctrl-C ends it with the best so far, and a second ends all. */
export async function withSearch<Result>(
  { timeLimit, seed, engine, threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS) }: SearchFlags,
  search: (options: SearchOptions) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (): void => (controller.signal.aborted ? process.exit(EXIT.interrupted) : controller.abort());
  const line = new StatusLine();
  const onProgress = (progress: Progress): void => line.show(() => describe(progress));
  // The handlers stay, so that a signal during the output cannot cut the answer short.
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await search({
      timeLimit,
      since: 0,
      seed,
      engine,
      threads,
      startWorker,
      signal: controller.signal,
      onProgress,
    });
  } finally {
    line.clear();
  }
}

function startWorker(): WorkerHandle {
  const worker = new Worker(new URL('./worker.js', import.meta.url));
  worker.on('error', (error: Error) => warn(`a search thread died, and the others go on: ${error.message}`));
  return {
    postMessage: (message) => worker.postMessage(message),
    onMessage: (listener) => worker.on('message', listener),
    terminate: () => void worker.terminate(),
  };
}

function describe({ seconds, objective, bound }: Progress): string {
  const clock = `${seconds.toFixed(1)} s`;
  if (objective === null) return `${clock}  no plan yet`;
  const gap = (100 * Math.abs(bound - objective)) / Math.max(Math.abs(bound), Math.abs(objective), 1e-9);
  return `${clock}  objective ${objective}  bound ${bound}  gap ${gap.toFixed(1)}%  (Ctrl-C takes this plan)`;
}
