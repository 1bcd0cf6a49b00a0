import type { Constraint, Flow, Mission } from '../model/mission.js';
import type { DroppedFlow, Plan, PlannedFlow } from '../model/plan.js';
import type { PlanChange } from '../replan/changes.js';

/** News from the world. `time` is when it becomes known, and by default that is at once. Numbers are in seconds. */
export type Observation = { time?: number } & (
  | LateEvent
  /** `link` is the id of a directed link, and `duplex` takes its opposite down too. Without `until` it stays down. */
  | { type: 'down'; link: string; until?: number | null; duplex?: boolean }
  | { type: 'up'; link: string; duplex?: boolean }
  | { type: 'add'; flow: Flow; constraints?: Constraint[] }
  | { type: 'cancel'; flow: string }
);

/** `<flow>.start` or `<flow>.end` happens `at` a time, or `by` so much later than planned; by default, just now. */
export interface LateEvent {
  type: 'late';
  event: string;
  at?: number;
  by?: number;
}

/** What a controller must do. Those of one instant belong together, and come as stops, reroutes, starts. */
export interface ConfigurationChange {
  time: number;
  type: 'start' | 'reroute' | 'stop';
  flow: string;
  /** The route that the flow takes from now on or, for `stop`, the one that it leaves. */
  path: string[];
  links: string[];
  /** The payload in bit/s, before FEC. */
  rate: number;
  fec: PlannedFlow['fec'];
}

/** What became of an observation. */
export interface Notice {
  time: number;
  /** `absorbed`: the control plan had the slack. `refused`: it was malformed or impossible, and changed nothing. */
  type: 'absorbed' | 'replanned' | 'refused';
  /** Which observation it was, counted from 1. */
  observation: number;
  message: string;
  changes: PlanChange[];
}

/** Mission time, in seconds. */
export interface Clock {
  now(): number;
  /** Resolves at that time, or earlier once the signal fires. */
  sleepUntil(time: number, signal: AbortSignal): Promise<void>;
}

export interface Execution {
  /** False if the signal ended the run. */
  finished: boolean;
  /** The mission as the observations left it, without the flows that were cancelled, cut off or given up. */
  mission: Mission;
  /** A plan for that mission: what ran and, after an abort, what was still to come. */
  plan: Plan;
  /** The flows that were planned or added at some time, and then could not run to their end. */
  lost: DroppedFlow[];
}

/** An observation that cannot be applied. The run goes on without it. */
export class RefusedObservation extends Error {}
