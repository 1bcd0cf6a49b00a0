export { ModelError, sum } from '@amundsen/episodic';
export { type AutomatonInput, TcmpBuilder } from './builder.js';
export { checkControlPlan } from './check.js';
export type {
  Automaton,
  Configuration,
  ControlPlan,
  Goal,
  Instance,
  PartialState,
  Tcmp,
  TcmpResult,
  Transition,
} from './model.js';
export { toEpisodicModel } from './plan-compiler.js';
export { solveTcmp } from './solve.js';
