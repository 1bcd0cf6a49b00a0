import { mostUtility, type Problem } from '../model/problem.js';
import { type Conflict, costOf, type Solution, type Statistics } from '../model/solution.js';

/** What the engines know together: the best solution, a bound on the cost, or a proof that there is no solution. */
export class Blackboard<State> {
  best: Solution<State> | undefined;
  /** Of `best`; see `costOf`. */
  cost = Infinity;
  /** Proved: no solution costs less. */
  bound: number;
  conflict: Conflict | undefined;
  readonly statistics: Statistics = { orders: 0 };
  /** Costs this close, relative to their size, differ only by rounding. Sums of whole numbers do not round. */
  private readonly tolerance: number = 0;

  constructor(private readonly problem: Problem<State>) {
    this.bound = 0;
    if (problem.objective === 'makespan') return;
    let size = 0;
    for (const episode of problem.episodes) {
      size += episode.modes.reduce(
        (most, mode) => Math.max(most, Number.isInteger(mode) ? Math.abs(mode) : Infinity),
        0,
      );
      const most = mostUtility(episode);
      if (most > -Infinity) this.bound -= most;
    }
    if (size > Number.MAX_SAFE_INTEGER) this.tolerance = Number.EPSILON * (2 + problem.episodes.length);
  }

  /** Nothing is left to find or to prove. */
  get settled(): boolean {
    return this.conflict !== undefined || (this.best !== undefined && !this.improves(this.bound));
  }

  /** Would a solution of this cost be better than the best? */
  improves(cost: number): boolean {
    return cost < (this.best ? this.cost - this.tolerance * Math.abs(this.cost) : this.cost);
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
