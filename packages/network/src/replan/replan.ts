import { type MendOptions, mend, type Problem } from '@amundsen/episodic';
import { checkPlan } from '../check/check.js';
import { networkOf } from '../compile/transfer.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { assemble } from '../planner/assemble.js';
import { searchLimit, secondsSince, verify } from '../planner/plan.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import type { Route } from '../topology/topology.js';
import { changesBetween, type PlanChange } from './changes.js';
import { explainDeadlock, explainLosses } from './explain.js';
import { keptPlacements } from './kept.js';
import { PlanMismatch } from './mismatch.js';
import { pastOf, printedFaults } from './past.js';
import { restOf } from './rest.js';
import { scoreOf } from './score.js';
import { stitch } from './stitch.js';

export interface ReplanMissionOptions extends Pick<MendOptions<Route>, 'timeLimit' | 'since' | 'seed' | 'signal'> {
  /** In seconds. What ran before it stays. Default 0. */
  readonly now?: number;
}

/**
 * A whole plan for the changed mission. With the status `infeasible` or `unknown` it still has all that holds, and
 * `dropped` has the required flows that are missing.
 */
export interface Replan extends Plan {
  now: number;
  changes: PlanChange[];
}

/** Replans a valid mission. Rejects with a `PlanMismatch` if the old plan cannot have been one of it. */
export async function replanMission(mission: Mission, old: Plan, options: ReplanMissionOptions = {}): Promise<Replan> {
  const { since = performance.now() } = options;
  const now = toTicks(options.now ?? 0);
  requireKinship(mission, old);
  const plan = stillHolding(mission, old) ?? (await revise(mission, old, now, { ...options, since }));
  const seconds = secondsSince(since);
  const stats = {
    seconds,
    firstPlanSeconds: plan.objective === null ? null : seconds,
    orders: plan.stats?.orders ?? 0,
  };
  return { ...plan, stats, now: toSeconds(now), changes: changesBetween(old, plan, now, mission.epoch) };
}

/** Keeps the past and mends the rest, and lets flows that were dropped into any room that is left. `now` is in ticks. */
export async function revise(mission: Mission, old: Plan, now: number, options: ReplanMissionOptions): Promise<Plan> {
  const { since = performance.now(), timeLimit = 20, seed, signal } = options;
  const network = networkOf(mission);
  const past = pastOf(mission, network, old, now);
  const rest = restOf(mission, network, past);
  const { transfers } = rest.network;
  const dropped = new Set(old.dropped.map(({ id }) => id));
  const { placements, status, conflict, statistics } = await mend(rest.problem, {
    keep: keptPlacements(rest.network, old, now),
    running: [...transfers.keys()].filter((index) => past.flows.has(transfers[index].id)),
    spare: [...transfers.keys()].filter(
      (index) => transfers[index].optional && dropped.has(transfers[index].id) && !past.flows.has(transfers[index].id),
    ),
    timeLimit: searchLimit(timeLimit, mission),
    since,
    seed,
    signal,
  });

  const complete = status === 'feasible';
  const solved = complete ? rest : { ...rest, problem: lenient(rest.problem) };
  const solution = { times: [], placements };
  const { flows, control } = stitch(mission, past, assemble(solved, solution));
  const plan: Plan = {
    version: 1,
    ...scoreOf(mission, network, flows),
    flows,
    dropped: explainLosses(solved, solution, past, since + 1000 * timeLimit),
    control,
    stats: { seconds: 0, firstPlanSeconds: null, orders: statistics.orders },
  };
  verify(complete ? mission : { ...mission, flows: mission.flows.map((flow) => ({ ...flow, optional: true })) }, plan);
  if (complete) return plan;
  const partial = { ...plan, status, objective: null, bound: null };
  return conflict ? { ...partial, conflict: explainDeadlock(mission, rest, conflict, past) } : partial;
}

function lenient(problem: Problem<Route>): Problem<Route> {
  return { ...problem, episodes: problem.episodes.map((episode) => ({ ...episode, optional: true })) };
}

/** The old plan with its score under this mission, if it passes the check. */
function stillHolding(mission: Mission, { flows, dropped, control }: Plan): Plan | undefined {
  if (flows.length + dropped.length !== mission.flows.length) return undefined;
  // Most changes break the printed times, which are much the cheaper to check.
  if (printedFaults(mission, { flows, dropped }).length > 0) return undefined;
  const plan: Plan = { version: 1, ...scoreOf(mission, networkOf(mission), flows), flows, dropped, control };
  return checkPlan(mission, plan).valid ? plan : undefined;
}

function requireKinship(mission: Mission, old: Plan): void {
  const known = new Map(mission.flows.map((flow) => [flow.id, flow]));
  const shared = old.flows.some(({ id, segments: [first] }) => {
    const flow = known.get(id);
    return flow && flow.from === first?.path[0] && flow.to === first.path.at(-1);
  });
  if (shared || old.flows.length === 0 || known.size === 0) return;
  if (old.flows.every(({ id }) => !known.has(id)) && old.dropped.some(({ id }) => known.has(id))) return;
  const [{ id, segments }] = old.flows;
  const example = `${id} from ${segments[0]?.path[0]} to ${segments[0]?.path.at(-1)}`;
  throw new PlanMismatch('the plan belongs to another mission', [
    `This one has none of its flows, such as ${example}.`,
  ]);
}
