import type { Problem } from '../model/problem.js';
import { type Conflict, costOf, type Solution, type Statistics } from '../model/solution.js';

/** Utilities are sums of decimals: costs this close, relative to their size, are equal. */
const UTILITY_TOLERANCE = 1e-11;

/** What the engines know together: the best solution, a bound on the cost, or a proof that there is no solution. */
export class Blackboard<State> {
  best: Solution<State> | undefined;
  /** Of `best`; see `costOf`. */
  cost = Infinity;
  /** Proved: no solution costs less. */
  bound: number;
  conflict: Conflict | undefined;
  readonly statistics: Statistics = { orders: 0 };

  constructor(private readonly problem: Problem<State>) {
    this.bound = 0;
    if (problem.objective === 'makespan') return;
    for (const { modes, optional } of problem.episodes) {
      const most = modes.reduce((a, b) => Math.max(a, b), optional ? 0 : -Infinity);
      if (most > -Infinity) this.bound -= most;
    }
  }

  /** Nothing is left to find or to prove. */
  get settled(): boolean {
    return this.conflict !== undefined || (this.best !== undefined && !this.improves(this.bound));
  }

  /** Would a solution of this cost be better than the best? */
  improves(cost: number): boolean {
    if (!this.best || this.problem.objective === 'makespan') return cost < this.cost;
    return cost < this.cost - UTILITY_TOLERANCE * Math.abs(this.cost);
  }

  /** Keeps the solution if it is better than the best, and says whether it was. */
  offer(solution: Solution<State>): boolean {
    const cost = costOf(this.problem, solution.placements);
    if (!this.improves(cost)) return false;
    this.best = solution;
    this.cost = cost;
    return true;
  }

  /** Records a proof that no solution costs less than `bound`. To prove the best optimal, pass `cost`. */
  raiseBound(bound: number): void {
    if (bound > this.bound) this.bound = bound;
  }

  refute(conflict: Conflict): void {
    if (this.best) throw new Error('An engine refuted a problem that has a solution.');
    this.conflict ??= conflict;
  }
}
