/** The answer to a mission. Numbers are in seconds and bit/s. */
export interface Plan {
  version: 1;
  /** `optimal` and `infeasible` are proved; `unknown` is no answer within the limit. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Utility or makespan; `null` without a plan. */
  objective: number | null;
  /** A proved limit on the objective; `null` without a plan. */
  bound: number | null;
  flows: PlannedFlow[];
  dropped: DroppedFlow[];
  /** A simple temporal network over the segments' events. Each of its solutions is a valid plan. */
  control: ControlConstraint[];
  conflict?: Conflict;
  /** Changes that make an infeasible mission feasible, each verified by planning again. */
  suggestions?: Suggestion[];
  stats?: PlanStats;
}

export interface PlannedFlow {
  id: string;
  start: number;
  end: number;
  fec: { source: number; parity: number } | null;
  segments: PlanSegment[];
}

/** A stretch of a flow on one path. */
export interface PlanSegment {
  start: number;
  end: number;
  /** The control network's names for `start` and `end`. */
  events: [start: string, end: string];
  path: string[];
  links: string[];
  /** The payload, before FEC. */
  rate: number;
}

export interface DroppedFlow {
  id: string;
  /** A sentence for an operator. */
  reason: string;
  /** `contention`: it lost to other flows. `utility`: running it gains nothing. Any other: it could never run. */
  cause?: 'path' | 'hops' | 'capacity' | 'loss' | 'delay' | 'window' | 'constraint' | 'contention' | 'utility';
  /** The planned flows that are in its way. */
  lostTo?: string[];
  /** The links on which they are. */
  links?: string[];
}

/** min ≤ time(to) − time(from) ≤ max; `null` is no limit. */
export interface ControlConstraint {
  from: string;
  to: string;
  min: number | null;
  max: number | null;
}

/** Flows that cannot all run, even if they are alone in the mission. */
export interface Conflict {
  flows: string[];
  /** Each by its id or, without one, its position in the mission, counted from 0. */
  constraints: (string | number)[];
  links: string[];
  /** Proved: without any one of the flows, the others can run. */
  minimal: boolean;
  message: string;
}

export type Suggestion = { message: string } & (
  | { change: 'drop'; flows: string[] }
  | { change: 'deadline'; flow: string; deadline: number }
  | { change: 'horizon'; horizon: number }
  /** `extra` bit/s more in every window of the directed link. */
  | { change: 'capacity'; link: string; extra: number }
);

export interface PlanStats {
  seconds: number;
  firstPlanSeconds: number | null;
  /** Total orders of events that the search generated. */
  orders: number;
}
