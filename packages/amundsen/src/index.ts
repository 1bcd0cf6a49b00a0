export type { EngineName, Port, Progress, SchedulingModel, WorkerHandle } from '@amundsen/episodic';
export { type EpisodicModel, ModelBuilder, type ModelResult, sum } from '@amundsen/episodic';
export {
  type Fault,
  type ImportFile,
  type ImportOptions,
  InputError,
  importMission,
  type MissionInput,
  readMission,
  readModel,
  readPlan,
  readScheduling,
  writeMission,
  writePlanCsv,
} from '@amundsen/formats';
export {
  applySuggestion,
  type CheckResult,
  type Clock,
  type ConfigurationChange,
  type Conflict,
  type Constraint,
  type ControlConstraint,
  type DroppedFlow,
  type EventRange,
  type Execution,
  eventRanges,
  type Flow,
  type Link,
  type Mission,
  missionToTcmp,
  type Notice,
  type Observation,
  type Plan,
  type PlanChange,
  type PlanFault,
  type PlannedFlow,
  type PlanSegment,
  type Replan,
  realClock,
  type Suggestion,
} from '@amundsen/network';
export { type Tcmp, TcmpBuilder, type TcmpResult } from '@amundsen/tcmp';
export { scheduleFault } from './check-schedule.js';
export { type ExecuteOptions, execute } from './execute.js';
export type { SearchOptions } from './options.js';
export { check, plan } from './plan.js';
export { type ReplanOptions, replan } from './replan.js';
export type { SchedulingResult } from './schedule.js';
export { solve } from './solve.js';
export { runWorker } from './worker.js';
