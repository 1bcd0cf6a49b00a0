import type { Problem } from '../model/problem.js';
import type { Blackboard } from './blackboard.js';
import type { Clock } from './clock.js';
import type { Search } from './engine.js';
import { seededRandom } from './random.js';

/** One thread's search under a clock. */
export function searchOn<State>(
  problem: Problem<State>,
  board: Blackboard<State>,
  clock: Clock,
  seed: number,
  thread: number,
  threads: number,
): Search<State> {
  const random = seededRandom(seed + 7919 * thread);
  return { problem, board, random, thread, threads, budget: 1000 * clock.limit, elapsed: () => clock.elapsed };
}
