import type { Network } from '../compile/transfer.js';
import type { Mission } from '../model/mission.js';
import type { Plan, PlannedFlow } from '../model/plan.js';
import { tidy } from '../planner/assemble.js';
import { toSeconds } from '../topology/ticks.js';
import { codingOf } from './kept.js';

/**
 * The objective of valid flows. A replan searches only near the old plan, and the old bound may be one of another
 * mission, so the bound is that of every flow at its best, with the network to itself.
 */
export function scoreOf(
  mission: Mission,
  { transfers, hopPenalty }: Network,
  flows: readonly PlannedFlow[],
): Pick<Plan, 'status' | 'objective' | 'bound'> {
  const planned = new Map(flows.map((flow) => [flow.id, flow]));
  const makespan = mission.objective === 'makespan';
  let objective = 0;
  let bound = 0;
  for (const transfer of transfers) {
    const flow = planned.get(transfer.id);
    if (makespan) {
      objective = Math.max(objective, flow?.end ?? 0);
      if (flow) bound = Math.max(bound, toSeconds(transfer.release + transfer.minDuration));
      continue;
    }
    const best = transfer.levels > 0 ? transfer.codings[0].utility - hopPenalty * transfer.fewestHops : 0;
    bound += transfer.optional || !flow ? Math.max(0, best) : best;
    if (!flow) continue;
    const hops = flow.segments.reduce((most, { links }) => Math.max(most, links.length), 0);
    objective += (codingOf(transfer, flow.fec)?.utility ?? 0) - hopPenalty * hops;
  }
  if (!makespan) [objective, bound] = [tidy(objective), tidy(bound)];
  return { status: objective === bound ? 'optimal' : 'feasible', objective, bound };
}
