import type {
  ModelCondition,
  ModelEpisode,
  ModelSolution,
  Outcome,
  Requirements,
  Timeline,
  Value,
  VariableDomain,
} from '@amundsen/episodic';

/** A timed configuration management problem (Definition 1): a plant, its initial state and a goal plan. */
export interface Tcmp extends Timeline {
  version?: 1;
  name?: string;
  parameters?: Record<string, Value>;
  /** State variables that belong to no automaton. */
  variables?: Record<string, VariableDomain>;
  /** Control variables that belong to no automaton. */
  controls?: Record<string, VariableDomain>;
  /** Automata that `automata` can instantiate with parameters of their own. */
  types?: Record<string, Automaton>;
  /** From outside, the variable `x` of the automaton `a` is `a.x`, and its location is `a.location`. */
  automata: Record<string, Automaton | Instance>;
  /** The global constraints of the composition (Definition 3). */
  invariants?: Requirements;
  initial?: PartialState;
  /** What the world imposes at given times. */
  conditions?: (ModelCondition & { state?: PartialState })[];
  goals: Goal[];
}

/** A hybrid automaton (Definition 2). Its expressions can leave out its own name. */
export interface Automaton {
  /** In a type, `null` marks a parameter that each instance must give. */
  parameters?: Record<string, Value | null>;
  variables?: Record<string, VariableDomain>;
  controls?: Record<string, VariableDomain>;
  /**
   * What holds in each location. Where no goal asks otherwise, the planner leans to the first. An item `der(x) == 0`
   * holds x constant during each goal that asks for the location.
   */
  locations: Record<string, string | string[] | null>;
  /** There must be one from each location to each other. Default: a control `command` that names the target. */
  transitions?: Transition[];
}

export interface Instance {
  type: string;
  parameters?: Record<string, Value>;
}

export interface Transition {
  /** Default: any other location. */
  from?: string;
  to: string;
  /** One discrete control of the automaton, and the value whose assertion takes the transition. */
  guard: Record<string, Value>;
}

/** Locations by automaton, and values by variable. */
export type PartialState = Record<string, Value>;

/** An episode of the goal plan (Definition 4). */
export interface Goal extends ModelEpisode {
  state?: PartialState;
}

/** At `event`, set `control` to `value`. */
export interface Configuration {
  event: string;
  time: number;
  control: string;
  value: Value;
}

/** A control plan (Definition 5), with the trajectories that it brings about. `episodes` are the goals that hold. */
export interface ControlPlan extends ModelSolution {
  /** In order of time. Those of the initial state come first, at `origin`. */
  configurations: Configuration[];
}

export type TcmpResult = Outcome<ControlPlan>;
