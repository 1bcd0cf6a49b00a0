export { type Fault, formatFault, InputError } from './input/fault.js';
export type { ReadOptions } from './input/options.js';
export type { ConstraintInput, FlowInput, LinkInput, MissionInput } from './mission/input.js';
export { readMission, toMission } from './mission/read.js';
export { readPlan, toPlan } from './plan/read.js';
export { formatRate, formatTime } from './units/format.js';
export { parseRate } from './units/quantity.js';
export { parseTime } from './units/time.js';
