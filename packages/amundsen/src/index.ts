export type { EngineName, Port, Progress, WorkerHandle } from '@amundsen/episodic';
export { type Fault, InputError, type MissionInput, readMission, readPlan } from '@amundsen/formats';
export {
  applySuggestion,
  type CheckResult,
  type Conflict,
  type Constraint,
  type ControlConstraint,
  type DroppedFlow,
  type EventRange,
  eventRanges,
  type Flow,
  type Link,
  type Mission,
  type Plan,
  type PlanFault,
  type PlannedFlow,
  type PlanSegment,
  type Suggestion,
} from '@amundsen/network';
export type { SearchOptions } from './options.js';
export { check, plan } from './plan.js';
export { runWorker } from './worker.js';
