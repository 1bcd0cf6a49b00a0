export { checkPlan } from './check/check.js';
export type { CheckResult, PlanFault } from './check/fault.js';
export { missionProblem } from './compile/compile.js';
export { applySuggestion } from './explain/changes.js';
export type * from './model/mission.js';
export type * from './model/plan.js';
export { type PlanMissionOptions, planMission } from './planner/plan.js';
export { type EventRange, eventRanges } from './planner/slack.js';
export { missionToTcmp } from './tcmp/to-tcmp.js';
