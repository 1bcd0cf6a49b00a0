/** A number, a truth value or a named value. */
export type Value = number | boolean | string;

/** An Episodic CSP (Definition 6), as plain data. Times are in a unit of your choice, and `null` is no limit. */
export interface EpisodicModel extends Timeline {
  version?: 1;
  name?: string;
  /** Named constants for expressions. */
  parameters?: Record<string, Value>;
  /** The state variables: each is a function of time. */
  variables?: Record<string, VariableDomain>;
  /** What holds at all times. */
  invariants?: Requirements;
  /** What holds just before time 0. */
  initial?: Requirements;
  conditions?: ModelCondition[];
  episodes: ModelEpisode[];
}

/** What the world imposes at given times: an outage, an eclipse. It has no utility and adds nothing to the makespan. */
export interface ModelCondition {
  /** Default 0. */
  start?: number;
  end?: number | null;
  require?: Requirements;
}

/** What Episodic CSPs and goal plans say about time alike. */
export interface Timeline {
  /** `utility` (default): the greatest sum over the episodes that hold. `makespan`: the earliest last end. */
  objective?: 'utility' | 'makespan';
  /** Every event lies within [0, horizon]. */
  horizon?: number | null;
  /** One tick: every time is a multiple of it. Default 0.000001; with 1, all events are integers. */
  resolution?: number;
  /** Events besides `origin`, `<id>.start` and `<id>.end`. In a list they are real. */
  events?: string[] | Record<string, 'real' | 'integer'>;
  constraints?: ModelConstraint[];
}

/** A list gives named values. Where nothing asks otherwise, the solver leans to the first. */
export type VariableDomain =
  | 'boolean'
  | 'real'
  | string[]
  | { type: 'boolean' }
  | { type: 'real'; min?: number | null; max?: number | null }
  | { type: 'integer'; min: number; max: number };

/** Expressions that must all be true. */
export type Requirements = Requirement | Requirement[];

export type Requirement =
  | string
  | {
      require: string | string[];
      /** They apply only while this is true. */
      when?: string;
      /** The name `x` means `<scope>.x`, if there is one. */
      scope?: string;
    };

export interface ModelEpisode {
  id: string;
  /** An event to share with others. Default: one of its own. Either way it can be called `<id>.start`. */
  start?: string;
  end?: string;
  /** Default: at least one tick. An episode of no length asks nothing of the state. */
  duration?: number | [min: number, max: number | null];
  /** Makes it a point episode (Definition 14): it holds for the tick before its event, the tick after, or both. */
  point?: 'left' | 'right' | 'both';
  /** The event of a point episode. Default: one of its own. */
  at?: string;
  release?: number;
  deadline?: number | null;
  require?: Requirements;
  /** Variables that keep one value throughout (Definition 13); `true` for all that the episode mentions. */
  constant?: boolean | string[];
  optional?: boolean;
  /** Default 1. */
  utility?: number;
  /** Alternatives, of which one holds from start to end. */
  modes?: ModelMode[];
}

export interface ModelMode {
  id: string;
  require?: Requirements;
  /** Default: that of the episode. */
  utility?: number;
}

/** min ≤ time(to) − time(from) ≤ max. Void if it names `<id>.start` or `<id>.end` of an episode that is dropped. */
export interface ModelConstraint {
  id?: string;
  from: string;
  to: string;
  /** Default 0. */
  min?: number | null;
  max?: number | null;
}

/** A schedule with its state trajectories (Definition 15). */
export interface ModelSolution {
  /** In order of time. The events that only dropped episodes own are left out. */
  events: { id: string; time: number }[];
  /** A point episode starts and ends at its event. */
  episodes: { id: string; start: number; end: number; mode?: string }[];
  dropped: string[];
  /** Each value holds from its time until the next. The first is at minus one tick: the initial state. */
  trajectories: { variable: string; steps: { time: number; event: string; value: Value }[] }[];
  /** A simple temporal network. Every schedule of it is a solution too, if each step moves with its event. */
  control: { from: string; to: string; min: number | null; max: number | null }[];
}

export interface ModelConflict {
  /** These cannot all hold, even if no other episode exists. */
  episodes: string[];
  /** Whether the initial state is part of the conflict. */
  initial: boolean;
  /** Ids or positions of temporal constraints, where they contradict each other or the durations. */
  constraints: (string | number)[];
  /** Proved: without any one of the episodes, the others can hold. */
  minimal: boolean;
  message: string;
}

/** `optimal` and `infeasible` are proved. */
export type Outcome<Solution> = { stats: { seconds: number; orders: number } } & (
  | ({ status: 'optimal' | 'feasible'; objective: number; bound: number } & Solution)
  | { status: 'infeasible'; objective: null; bound: null; conflict: ModelConflict }
  /** It has a `reason` unless a limit ended the search. */
  | { status: 'unknown'; objective: null; bound: null; reason?: string }
);

export type ModelResult = Outcome<ModelSolution>;
