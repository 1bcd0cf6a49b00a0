export { ConflictError } from './conflict.js';
export { Dispatcher } from './dispatch/dispatcher.js';
export { TemporalNetwork } from './network.js';
export { dynamicControllability } from './stnu/dynamic.js';
export { strongControllability } from './stnu/strong.js';
export type {
  Bounds,
  Checkpoint,
  Conflict,
  Constraint,
  ConstraintInput,
  Difference,
  DynamicControllability,
  Moment,
  Reason,
  StrongControllability,
} from './types.js';
