export { relaxOrder } from './cdes/relaxation.js';
export { type Obstacle, obstacles } from './conflicts/obstacles.js';
export { type ControlPlan, controlPlan } from './control/control-plan.js';
export type { EngineName } from './engines.js';
export { type EpisodeInput, ModelBuilder } from './general/builder.js';
export { checkSolution } from './general/check.js';
export { spellName, spellValue } from './general/expression/tokens.js';
export { ModelError, type ModelFault } from './general/fault.js';
export type {
  EpisodicModel,
  ModelCondition,
  ModelConflict,
  ModelConstraint,
  ModelEpisode,
  ModelMode,
  ModelResult,
  ModelSolution,
  Outcome,
  Requirement,
  Requirements,
  Timeline,
  Value,
  VariableDomain,
} from './general/model.js';
export { validateModel } from './general/resolve/resolve.js';
export { type ModelOptions, solveModel } from './general/solve-model.js';
export {
  type Condition,
  type DomainInput,
  type Quantity,
  type Selection,
  sum,
  type VariableOf,
} from './general/terms.js';
export { type Mended, type MendOptions, mend } from './mend/mend.js';
export {
  type Alternative,
  ANY_MODE,
  CAPACITY_TOLERANCE,
  type Cut,
  type Domain,
  type FreeCapacity,
  type PlacementRequest,
  type Placer,
  type Resources,
  type Stage,
  type StateAnswer,
  type StateCore,
  type StateQuery,
  type StateSolver,
  type Step,
  type Use,
  type Window,
} from './model/domain.js';
export { type Episode, type Interval, ORIGIN, type Problem, type TemporalConstraint } from './model/problem.js';
export type { Conflict, Overload, Placement, Result, Segment, Solution, Statistics } from './model/solution.js';
export { type Work, within } from './model/work.js';
export { capacityDomain } from './resources/capacity-domain.js';
export { Profile } from './resources/profile.js';
export { intersectRanges, nearestInRanges, subtractRanges } from './resources/ranges.js';
export { type SchedulingModel, schedulingProblem } from './resources/scheduling-model.js';
export { type Progress, type SolveOptions, solve } from './solve.js';
export type { Port, WorkerHandle, Workers } from './threads/port.js';
export { serve } from './threads/serve.js';
