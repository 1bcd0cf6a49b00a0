import type { Statistics } from '../core/search.js';
import type { Expr } from '../model/expression.js';
import type { Solution } from '../model/solution.js';

/** Variables to decide before any others. */
export interface SearchPhase {
  variables: readonly Expr[];
  /** Which goes next: the first open one (the default), or the one with the fewest or most values, the lowest or the highest value. */
  pick?: 'first' | 'narrowest' | 'widest' | 'lowest' | 'highest';
  /** What to try first; by default `min`. */
  value?: 'min' | 'max' | 'lowerHalf' | 'upperHalf';
}

export interface ListOptions {
  /** In seconds. */
  timeLimit?: number;
  /** In counted units of about a microsecond. Unlike a time limit, it stops every run at the same place. */
  workLimit?: number;
  /** Stops the run as a limit does. */
  signal?: AbortSignal;
  seed?: number;
  /** A search order to follow in place of the solver's own. */
  search?: readonly SearchPhase[];
}

export interface SolveOptions extends ListOptions {
  /** Called with each solution that is better than the last. */
  onSolution?: (found: Found) => void;
}

export interface Found {
  solution: Solution;
  /** The objective's value, if there is one. */
  objective?: number;
  /** No solution is better than this. */
  bound?: number;
}

export type Outcome =
  /** `feasible` is a solution of a model without an objective, or one not proved to be the best. */
  | ({ status: 'optimal' | 'feasible' } & Found)
  /** The objective improves without end. */
  | { status: 'unbounded'; solution: Solution }
  /**
   * The constraints named in `conflict` cannot hold together with the unnamed ones. Without any one of them they can,
   * unless a limit cut the search for that short, and `minimal` is false.
   */
  | { status: 'infeasible'; conflict: string[]; minimal: boolean }
  /** A limit was reached, or doubles could not hold the answer. */
  | { status: 'unknown' };

export type Result = Outcome & { statistics: Statistics };
