import type { SchedulingModel, SchedulingResult } from 'amundsen';
import { table } from './table.js';

/** A job shop's or a project's schedule for people. Activities go by their position in the file, from 0. */
export function scheduleText({ activities }: SchedulingModel, result: SchedulingResult): string {
  if (result.status === 'unknown') {
    return 'unknown: the search ended with neither a schedule nor a proof that there is none.';
  }
  if (result.status === 'infeasible') {
    const { activities: culprits, minimal } = result.conflict;
    const remark = minimal && culprits.length > 1 ? '\nWithout any one of them, the rest of them can.' : '';
    const subject = culprits.length === 1 ? 'activity' : 'activities';
    const verdict = culprits.length === 1 ? 'cannot run' : 'cannot all run';
    return `infeasible: ${subject} ${culprits.join(', ')} (counted from 0) ${verdict}.${remark}`;
  }
  const { status, objective, bound, starts } = result;
  const limit = status === 'optimal' ? '' : ` (no schedule is shorter than ${bound})`;
  const rows = activities.map(({ duration, uses }, a) => [
    String(a),
    String(starts[a]),
    String(starts[a] + duration),
    uses.map(({ resource, amount }) => (amount === 1 ? `R${resource}` : `R${resource}×${amount}`)).join(' '),
  ]);
  const lines = rows.length > 0 ? ['', ...table(['Activity', 'Start', 'End', 'Resources'], rows)] : [];
  return [`${status}: makespan ${objective}${limit}`, ...lines].join('\n');
}
