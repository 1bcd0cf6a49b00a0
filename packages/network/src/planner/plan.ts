import { type Progress, type Result, type SolveOptions, solve } from '@amundsen/episodic';
import { checkPlan } from '../check/check.js';
import { type CompiledMission, compile } from '../compile/compile.js';
import { explainConflict } from '../explain/conflict.js';
import { explainDropped } from '../explain/dropped.js';
import { linksToBlame } from '../explain/links.js';
import { suggestChanges } from '../explain/suggestions.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { toSeconds } from '../topology/ticks.js';
import type { Route } from '../topology/topology.js';
import { assemble, tidy } from './assemble.js';

export type PlanMissionOptions = Omit<SolveOptions, 'keep' | 'minimal' | 'workLimit'>;

/** Writing and checking a plan take about this many seconds for each flow, which the search leaves over. */
const FINISHING_TIME = 1e-4;
/** After about 136 years, a number of seconds no longer tells one microsecond from the next. */
const LAST_EXACT_TICK = 2 ** 32 * 1e6;

/** Plans a valid mission. Rejects only for a fault of the program: a plan that fails its check is never returned. */
export async function planMission(mission: Mission, options: PlanMissionOptions = {}): Promise<Plan> {
  const { since = performance.now(), timeLimit = 20 } = options;
  const compiled = compile(mission);
  const plan = await planCompiled(compiled, { ...options, since });
  if (plan.conflict) plan.suggestions = await suggestChanges(mission, plan.conflict, { ...options, since, timeLimit });
  else if (plan.status !== 'unknown') verify(mission, plan);
  if (plan.stats) plan.stats.seconds = secondsSince(since);
  return plan;
}

/** Searches, and writes the answer. The plan is not checked yet. */
async function planCompiled(compiled: CompiledMission, options: PlanMissionOptions): Promise<Plan> {
  const { since = performance.now(), timeLimit = 20 } = options;
  const inUnits = compiled.problem.objective === 'makespan' ? toSeconds : tidy;
  let firstPlanSeconds: number | null = null;
  const onProgress = ({ seconds, objective, bound }: Progress): void => {
    if (objective !== null) firstPlanSeconds ??= secondsSince(since);
    options.onProgress?.({ seconds, objective: objective === null ? null : inUnits(objective), bound: inUnits(bound) });
  };
  const result = await solve(compiled.problem, {
    ...options,
    since,
    timeLimit: searchLimit(timeLimit, compiled.mission),
    onProgress,
  });
  const plan = planOf(compiled, result, inUnits, since + 1000 * timeLimit);
  if (result.status === 'infeasible') {
    const links = await linksToBlame(compiled, result.conflict, { ...options, since, timeLimit });
    plan.conflict = explainConflict(compiled, result.conflict, links);
  }
  return { ...plan, stats: { seconds: secondsSince(since), firstPlanSeconds, orders: result.statistics.orders } };
}

function planOf(
  compiled: CompiledMission,
  result: Result<Route>,
  inUnits: (value: number) => number,
  deadline: number,
): Plan {
  const { status } = result;
  const none: Plan = { version: 1, status, objective: null, bound: null, flows: [], dropped: [], control: [] };
  if (status === 'unknown' || status === 'infeasible') return none;
  if (result.solution.placements.some((placement) => placement && placement.end > LAST_EXACT_TICK))
    return { ...none, status: 'unknown' };
  const { objective, flows, control } = assemble(compiled, result.solution);
  const bound = inUnits(result.bound);
  // Paths may be shorter than their modes allow, so the plan can be better than the search knew.
  const proved = status === 'optimal' || (compiled.problem.objective === 'utility' && objective >= bound);
  const dropped = explainDropped(compiled, result.solution, { deadline });
  return {
    ...none,
    status: proved ? 'optimal' : status,
    objective,
    bound: proved ? objective : bound,
    flows,
    dropped,
    control,
  };
}

export function verify(mission: Mission, plan: Plan): void {
  const [fault] = checkPlan(mission, plan).faults;
  if (fault) throw new Error(`The planner made a plan that fails its check: ${fault.message}`);
}

export function searchLimit(timeLimit: number, { flows }: Mission): number {
  return Math.max(0.7 * timeLimit, timeLimit - FINISHING_TIME * flows.length);
}

export function secondsSince(since: number): number {
  return Math.round(1000 * (performance.now() - since)) / 1e6;
}
