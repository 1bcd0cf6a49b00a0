import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { type ReplanMissionOptions, revise } from '../replan/replan.js';

export type BestEffortOptions = Required<Pick<ReplanMissionOptions, 'timeLimit'>> &
  Pick<ReplanMissionOptions, 'seed' | 'signal'>;

/**
 * A run must go on even if its mission has no plan, so this gives up required flows until it has one: those that cannot
 * run at all, and one of each conflict. When time is up it takes what holds. `now` is in ticks.
 */
export async function bestEffort(
  mission: Mission,
  old: Plan,
  givenUp: ReadonlySet<string>,
  now: number,
  options: BestEffortOptions,
): Promise<Plan> {
  const since = performance.now();
  const waived = new Set(givenUp);
  const timeIsUp = (): boolean =>
    options.signal?.aborted === true || performance.now() - since >= 1000 * options.timeLimit;
  const attempt = (): Promise<Plan> => revise(waiving(mission, waived), old, now, { ...options, since });

  let plan = await attempt();
  while (plan.conflict && !timeIsUp()) {
    const { flows } = plan.conflict;
    const missing = plan.dropped.filter(({ id }) => !waived.has(id));
    const victim = missing.findLast(({ id }) => flows.includes(id));
    if (!victim) break;
    for (const { id, cause } of missing)
      if (id === victim.id || (cause !== 'contention' && cause !== 'utility')) waived.add(id);
    const next = await attempt();
    // An attempt that the clock cut short may hold less than the one before.
    if (timeIsUp() && next.flows.length < plan.flows.length) break;
    plan = next;
  }
  return plan;
}

/** Under the makespan objective no flow may be optional, so that gives way too. */
function waiving(mission: Mission, ids: ReadonlySet<string>): Mission {
  if (ids.size === 0) return mission;
  const flows = mission.flows.map((flow) => (ids.has(flow.id) ? { ...flow, optional: true } : flow));
  return mission.objective === 'makespan'
    ? { ...mission, flows, objective: 'utility', hopPenalty: 0 }
    : { ...mission, flows };
}
