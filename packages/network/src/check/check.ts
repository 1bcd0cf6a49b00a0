// The checker imports the model's types and nothing else of the planner.
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { readControl } from './control-network.js';
import type { CheckResult, PlanFault, Report } from './fault.js';
import { checkLoads } from './loads.js';
import { type Run, readRuns } from './runs.js';
import { fixedSchedule, type Schedules } from './schedules.js';
import { checkConstraints, checkPath, checkTimes } from './timing.js';

/** Verifies a plan against a valid mission: its printed times, and then every solution of its control network. */
export function checkPlan(mission: Mission, plan: Plan): CheckResult {
  const faults: PlanFault[] = [];
  const report: Report = (fault) =>
    faults.push(fault.time === undefined ? fault : { ...fault, time: fault.time / 1e6 });
  if (plan.status === 'infeasible' || plan.status === 'unknown') {
    report({ kind: 'status', message: `There is no plan to check: its status is ${plan.status}.`, flows: [] });
    return { valid: false, faults };
  }
  const runs = readRuns(mission, plan, report);
  checkObjective(mission, plan, runs, report);
  // The printed times solve the control network, so if all of its solutions are valid, they need no check of their own.
  const controlFaults: PlanFault[] = [];
  if (faults.length === 0) checkControl(mission, plan, runs, (fault) => controlFaults.push(fault));
  if (faults.length > 0 || controlFaults.length > 0) {
    const times = [0];
    for (const { legs } of runs)
      for (const leg of legs) [times[leg.startEvent], times[leg.endEvent]] = [leg.start, leg.end];
    checkSchedules(mission, runs, fixedSchedule(times), report);
  }
  if (faults.length === 0) controlFaults.forEach(report);
  return { valid: faults.length === 0, faults };
}

function checkSchedules(mission: Mission, runs: readonly Run[], schedules: Schedules, report: Report): void {
  for (const run of runs) {
    checkTimes(run, schedules, report);
    for (const leg of run.legs) checkPath(run, leg, schedules, report);
  }
  checkConstraints(mission, runs, schedules, report);
  checkLoads(runs, schedules, report);
}

/** `runs` must be the plan's flows, one for one. */
function checkControl(mission: Mission, plan: Plan, runs: readonly Run[], report: Report): void {
  const control = readControl(plan, report);
  if (!control) return;
  const named = runs.map((run, i) => ({
    ...run,
    legs: run.legs.map((leg, k) => {
      const [start, end] = plan.flows[i].segments[k].events;
      return { ...leg, startEvent: control.numbers.get(start) as number, endEvent: control.numbers.get(end) as number };
    }),
  }));
  checkSchedules(mission, named, control.schedules, (fault) =>
    report({ ...fault, kind: 'control', message: `The control network allows an invalid schedule. ${fault.message}` }),
  );
}

function checkObjective(mission: Mission, plan: Plan, runs: readonly Run[], report: Report): void {
  const makespan = mission.objective === 'makespan';
  let value = 0;
  let size = 0;
  for (const { flow, fec, legs } of runs) {
    // A broken path has no length to count, and is reported as such.
    if (legs.some((leg) => leg.links.length === 0)) return;
    const hops = legs.reduce((most, leg) => Math.max(most, leg.links.length), 0);
    const utility = (fec?.utility ?? flow.utility ?? 1) - (mission.hopPenalty ?? 0) * hops;
    value = makespan ? Math.max(value, legs[legs.length - 1].end / 1e6) : value + utility;
    size += Math.abs(utility);
  }
  const tolerance = makespan ? 5e-7 : 1e-9 * size;
  const fault = (message: string): void => report({ kind: 'objective', message, flows: [] });
  const { objective, bound } = plan;
  const actual = `${makespan ? 'makespan' : 'utility'} is ${Number(value.toPrecision(13))}`;
  if (objective === null || !(Math.abs(objective - value) <= tolerance)) {
    fault(`The objective is given as ${objective}, but the ${actual}.`);
  } else if (bound !== null && (makespan ? bound - value : value - bound) > tolerance) {
    fault(`The bound of ${bound} is false: the plan's own ${actual}.`);
  } else if (plan.status === 'optimal' && bound !== null && Math.abs(bound - value) > tolerance) {
    fault(`The plan is called optimal, but its bound is ${bound} and its ${actual}.`);
  }
}
