import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { Blackboard } from './blackboard.js';

export interface Search<State> {
  readonly problem: Problem<State>;
  /** Others write to it while the engine is paused, so read it again after each `yield`. */
  readonly board: Blackboard<State>;
  /** Uniform in [0, 1), from the seed. */
  readonly random: () => number;
  /** Which of the parallel searches this is, from 0. Different ones should search differently. */
  readonly thread: number;
  readonly threads: number;
  /** The work that the time limit should allow; Infinity without a limit. */
  readonly budget: number;
  /** The share of the time limit that has passed. To act on it gives up repeatability. */
  readonly elapsed: () => number;
}

/** Posts what it finds on the board, and returns when it can add nothing. It is dropped once the board is settled. */
export type Engine = <State>(search: Search<State>) => Work;
