export { Engine } from './core/engine.js';
export { FALSE, type IntVar, type Lit, MAX_INTEGER, NO_LIT, negated, not, TRUE } from './core/literal.js';
export type { EngineOptions, SearchStatus, Statistics } from './core/search.js';
export type { Theory } from './core/theory.js';
export { postLinear, type Term } from './linear/linear.js';
export { type CumulativeTask, postCumulative } from './scheduling/cumulative.js';
export { postNoOverlap } from './scheduling/no-overlap.js';
export type { Task } from './scheduling/tasks.js';
