export { ConflictError } from './conflict.js';
export { TemporalNetwork } from './network.js';
export type { Bounds, Checkpoint, Conflict, Constraint, ConstraintInput, Difference, Reason } from './types.js';
