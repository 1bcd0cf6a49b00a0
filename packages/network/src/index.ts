export type * from './model/mission.js';
export type * from './model/plan.js';
