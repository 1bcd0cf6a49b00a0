import type { Interval, Problem } from './problem.js';

/** A stretch of an episode in one state. */
export interface Segment<State> extends Interval {
  readonly state: State;
}

/** When and how an episode holds. Its segments cover it without a gap; one of no length has none. */
export interface Placement<State> extends Interval {
  readonly mode: number;
  readonly segments: readonly Segment<State>[];
}

/** A schedule with its state trajectories (Definition 15). */
export interface Solution<State> {
  /** By event. */
  readonly times: readonly number[];
  /** By episode; undefined where it is absent. */
  readonly placements: readonly (Placement<State> | undefined)[];
}

/** Required episodes that cannot all hold, even if no other exists. None, if the constraints clash on their own. */
export interface Conflict {
  readonly episodes: readonly number[];
  /** Proved: without any one of the episodes, the others can hold. */
  readonly minimal: boolean;
  /** The constraints of a negative cycle, where that is the proof. */
  readonly cycle?: readonly number[];
  /** More volume must cross these resources in this interval than they carry, where that is the proof. */
  readonly overload?: Overload;
}

export interface Overload extends Interval {
  readonly resources: readonly number[];
  /** Both in amount × ticks. */
  readonly needed: number;
  readonly available: number;
}

export interface Statistics {
  /** Total orders of events that the search generated. */
  orders: number;
}

export type Result<State> = { readonly statistics: Statistics } & (
  | {
      readonly status: 'optimal' | 'feasible';
      readonly solution: Solution<State>;
      /** Utility, or makespan in ticks. */
      readonly objective: number;
      /** No solution is better than this. */
      readonly bound: number;
    }
  | { readonly status: 'infeasible'; readonly conflict: Conflict }
  | { readonly status: 'unknown' }
);

/** The objective as engines see it, lower being better: the makespan, or the utility negated. */
export function costOf<State>(problem: Problem<State>, placements: Solution<State>['placements']): number {
  let cost = 0;
  placements.forEach((placement, episode) => {
    if (!placement) return;
    if (problem.objective === 'makespan') cost = Math.max(cost, placement.end);
    else cost -= problem.episodes[episode].modes[placement.mode];
  });
  return cost;
}
