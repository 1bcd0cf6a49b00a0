import type { Interval } from './problem.js';
import type { Placement } from './solution.js';
import type { Work } from './work.js';

/** What a field of application knows about its episodes. `State` is how one episode holds: a route, say. */
export interface Domain<State> {
  /** See `StateSolver`. */
  solveStates(query: StateQuery<State>): Work<StateAnswer<State>>;
  /** For a domain whose episodes meet only by sharing capacity. It makes for faster search and looser control plans. */
  readonly resources?: Resources<State>;
}

/**
 * Exact: can these episodes hold together? It never answers "no" for want of time, and it is monotone: an episode
 * or a condition more never makes a stage easier.
 */
export type StateSolver<State> = (query: StateQuery<State>) => Work<StateAnswer<State>>;

/** Episodes and conditions that hold at one instant. */
export interface Stage {
  readonly episodes: readonly number[];
  readonly conditions: readonly number[];
}

/** In place of a mode: the state solver may pick any, but one for all stages. */
export const ANY_MODE = -1;

export interface StateQuery<State> {
  /** Their order means nothing. They are tied together by constant episodes and by modes left open. */
  readonly stages: readonly Stage[];
  /** By episode. */
  readonly modes: ArrayLike<number>;
  /** By episode: states to try first. They never change the verdict. */
  readonly preferred?: readonly (State | undefined)[];
}

export type StateAnswer<State> =
  | {
      readonly consistent: true;
      /** `states[s][i]` belongs to `stages[s].episodes[i]`. A state that carries over is the same object. */
      readonly states: readonly (readonly State[])[];
      /** The choice for each episode that was given `ANY_MODE`. */
      readonly modes: ReadonlyMap<number, number>;
    }
  | { readonly consistent: false; readonly core: StateCore };

/** No solution has, for each of `overlaps`, an instant at which all of it holds, with `modes` as they were asked. */
export interface StateCore {
  /** Each is part of a stage of the query, and has at least one episode. */
  readonly overlaps: readonly Stage[];
  /** The episodes whose mode matters. The others fail in every mode. */
  readonly modes: readonly number[];
}

/** A capacity that holds from `time` until the next step. */
export interface Step {
  readonly time: number;
  readonly capacity: number;
}

export function peakOf(steps: readonly Step[]): number {
  return steps.reduce((most, step) => Math.max(most, step.capacity), 0);
}

export interface Use {
  readonly resource: number;
  readonly amount: number;
}

/** A load may pass a capacity by this share of it, to absorb rounding. */
export const CAPACITY_TOLERANCE = 1e-9;

/**
 * A set of placements is a solution exactly when each segment lies within its `validity` and no resource is
 * overloaded. Every event but the origin is the start or the end of exactly one episode, and a temporal constraint's
 * `when` lists the episodes of its two events.
 */
export interface Resources<State> {
  /** By resource: finite steps in order of time, the first at 0. They reflect the conditions. */
  readonly capacities: readonly (readonly Step[])[];
  /** At most one use for each resource. */
  uses(episode: number, mode: number, state: State): readonly Use[];
  readonly place: Placer<State>;
  /** The widest interval around `time` in which, capacity apart, the state serves the episode. Default: always. */
  validity?(episode: number, mode: number, state: State, time: number): Interval;
  /** Ranks placements of equal utility: the lower the better, and 0 if none could be better. Default: 0. */
  blemish?(episode: number, placement: Placement<State>): number;
  /**
   * Every state that could serve the episode from its start to its end. Undefined if there are more than `most`, or
   * if it could gain from a change of state on the way.
   */
  alternatives?(episode: number, mode: number, most: number): readonly Alternative<State>[] | undefined;
  /** Even alone, no placement within the window has more utility than this. -Infinity: there is none. */
  bestAlone?(episode: number, window: Window): Work<number>;
  /** Every resource that the episode could use in any state. Default: all. */
  reach?(episode: number): readonly number[];
  /** Bottlenecks, for bounds. They may be many, so they come one by one, the most promising first. */
  cuts?(): Iterable<Cut>;
}

export interface Alternative<State> {
  readonly state: State;
  /** In order of time. Capacity apart, the state serves exactly if the episode lies within one of them. */
  readonly windows: readonly Interval[];
}

/** While one of these episodes holds, it takes at least its amount from these resources together. */
export interface Cut {
  readonly resources: readonly number[];
  readonly demands: readonly { readonly episode: number; readonly amount: number }[];
}

/**
 * Where an episode may lie. Each start in [earliestStart, latestStart] is allowed, and then ends at
 * max(start + duration, earliestEnd).
 */
export interface Window {
  readonly earliestStart: number;
  readonly latestStart: number;
  readonly earliestEnd: number;
  readonly duration: number;
}

/** Fast, and may miss: fits one episode into what is free. It changes nothing. */
export type Placer<State> = (request: PlacementRequest) => Placement<State> | undefined;

export interface PlacementRequest {
  readonly episode: number;
  readonly window: Window;
  /** The start should be as near to this as can be; it is finite and within the window. */
  readonly aim: number;
  /** By resource. */
  readonly free: readonly FreeCapacity[];
  /** From 0, the best placement, to 1, any. */
  readonly noise: number;
  readonly random: () => number;
  /** The placer adds the work that it did. */
  readonly meter: { work: number };
}

/** What is left of a resource over time. */
export interface FreeCapacity {
  /** The first instant in [time, limit) with less than `amount` free, or `limit`. */
  freeUntil(time: number, limit: number, amount: number): number;
  /** The first instant from `time` on with `amount` free, if it is at most `limit`; otherwise Infinity. */
  freeFrom(time: number, limit: number, amount: number): number;
  /**
   * Writes the starts in the window at which `amount` is free to the episode's end, as closed ranges [first, last],
   * into `ranges` from index `at`. Returns the index after them.
   */
  starts(window: Window, amount: number, ranges: number[], at: number): number;
}
