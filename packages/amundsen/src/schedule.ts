import { type SchedulingModel, schedulingProblem, solve } from '@amundsen/episodic';
import { toScheduling } from '@amundsen/formats';
import { scheduleFault } from './check-schedule.js';
import { type SearchOptions, solveOptions } from './options.js';

export type SchedulingResult =
  | {
      readonly status: 'optimal' | 'feasible';
      /** The makespan. */
      readonly objective: number;
      /** Proved: no schedule is shorter. */
      readonly bound: number;
      /** By activity. */
      readonly starts: readonly number[];
    }
  | (NoSchedule & { readonly status: 'unknown' })
  | (NoSchedule & {
      readonly status: 'infeasible';
      /** Positions of activities that have no schedule even without the others. */
      readonly conflict: { readonly activities: readonly number[]; readonly minimal: boolean };
    });

interface NoSchedule {
  readonly objective: null;
  readonly bound: null;
  readonly starts: null;
}

export async function schedule(input: SchedulingModel, options: SearchOptions): Promise<SchedulingResult> {
  const model = toScheduling(input);
  const result = await solve(schedulingProblem(model), solveOptions(options, { kind: 'scheduling', model }));
  const none = { objective: null, bound: null, starts: null };
  if (result.status === 'unknown') return { status: 'unknown', ...none };
  if (result.status === 'infeasible') {
    const { episodes, minimal } = result.conflict;
    return { status: 'infeasible', ...none, conflict: { activities: episodes.toSorted((a, b) => a - b), minimal } };
  }
  const { status, objective, bound, solution } = result;
  const starts = solution.placements.map((placement) => placement?.start ?? NaN);
  const makespan = model.activities.reduce((last, { duration }, a) => Math.max(last, starts[a] + duration), 0);
  const fault = scheduleFault(model, starts) ?? (makespan !== objective && `it ends at ${makespan}, not ${objective}`);
  if (fault) throw new Error(`The search gave a schedule that fails its check: ${fault}.`);
  return { status, objective, bound, starts };
}
