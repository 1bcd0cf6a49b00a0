import type { Problem } from '../model/problem.js';
import { capacityDomain } from './capacity-domain.js';

/** A job shop or a project, in whole ticks. The aim is the least makespan. */
export interface SchedulingModel {
  /** By resource. */
  readonly capacities: readonly number[];
  readonly activities: readonly {
    readonly duration: number;
    /** What it holds while it runs; each resource at most once. */
    readonly uses: readonly { readonly resource: number; readonly amount: number }[];
  }[];
  /** Activity `to` starts at least `lag` after `from` starts. A negative lag limits how late `from` may be. */
  readonly lags: readonly { readonly from: number; readonly to: number; readonly lag: number }[];
}

/** The model as an Episodic CSP, with one episode for each activity, in the same order. */
export function schedulingProblem({ capacities, activities, lags }: SchedulingModel): Problem<null> {
  const startOf = (activity: number): number => 2 * activity + 1;
  return {
    eventCount: 2 * activities.length + 1,
    episodes: activities.map(({ duration }, activity) => ({
      start: startOf(activity),
      end: startOf(activity) + 1,
      minDuration: duration,
      maxDuration: duration,
      release: 0,
      deadline: Infinity,
      constant: true,
      optional: false,
      modes: [0],
    })),
    constraints: lags.map(({ from, to, lag }) => ({
      from: startOf(from),
      to: startOf(to),
      min: lag,
      max: Infinity,
      when: [from, to],
    })),
    conditions: [],
    objective: 'makespan',
    domain: capacityDomain(
      capacities,
      activities.map((activity) => activity.uses),
    ),
  };
}
