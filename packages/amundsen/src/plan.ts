import { type MissionInput, toMission, toPlan } from '@amundsen/formats';
import { type CheckResult, checkPlan, type Plan, planMission } from '@amundsen/network';
import { type SearchOptions, solveOptions } from './options.js';

/**
 * Plans a mission, whose quantities may carry units. Every plan is checked before it is returned. A mission without a
 * plan gives the status `infeasible`; a faulty one rejects with an `InputError`.
 */
export async function plan(input: MissionInput, options: SearchOptions = {}): Promise<Plan> {
  const { since = performance.now() } = options;
  const mission = toMission(input);
  return planMission(mission, solveOptions({ ...options, since }, { kind: 'mission', mission }));
}

/** Verifies a plan, and every schedule that its control network allows, without solving anything. */
export function check(mission: MissionInput, plan: Plan): CheckResult {
  return checkPlan(toMission(mission), toPlan(plan));
}
