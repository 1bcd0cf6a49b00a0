import type { Domain } from './domain.js';

/** The event at time 0. No event comes before it. */
export const ORIGIN = 0;

/** The half-open interval [start, end), in ticks. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/**
 * An Episodic CSP (thesis, Definition 6) as the engines see it: events, episodes and constraints by index, and
 * time in whole ticks, with ±Infinity for no limit. What an episode asks of the state is known to `domain` alone.
 */
export interface Problem<State = unknown> {
  /** Events are 0 (the origin) to `eventCount` − 1. */
  readonly eventCount: number;
  readonly episodes: readonly Episode[];
  readonly constraints: readonly TemporalConstraint[];
  /**
   * Episodes of the world, whose times are given: an outage, a spell of high loss. Like every episode, a condition
   * never makes a stage easier. One that never ends has an `end` of Infinity.
   */
  readonly conditions: readonly Interval[];
  /** `utility`: the greatest sum over the present episodes' modes. `makespan`: the earliest last end among them. */
  readonly objective: 'utility' | 'makespan';
  readonly domain: Domain<State>;
}

/** Holds from its start event up to its end event. While absent it constrains neither. */
export interface Episode {
  readonly start: number;
  readonly end: number;
  /** At least 0. An episode of no length asks nothing of the state. */
  readonly minDuration: number;
  readonly maxDuration: number;
  readonly release: number;
  readonly deadline: number;
  /** One state from start to end (Definition 13); otherwise uniform, and its state may change at any time. */
  readonly constant: boolean;
  readonly optional: boolean;
  /** The utility of each mode, a choice that holds for the episode's whole life. Without modes it cannot be present. */
  readonly modes: readonly number[];
}

/** min ≤ time(to) − time(from) ≤ max. */
export interface TemporalConstraint {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
  /** The constraint is void unless all of these episodes are present. */
  readonly when: readonly number[];
}

/** The most that an episode can add to the utility; -Infinity for a required one without modes. */
export function mostUtility({ modes, optional }: Episode): number {
  return modes.reduce((a, b) => Math.max(a, b), optional ? 0 : -Infinity);
}

/** The problem that is left when only the given episodes exist, each of them required and of no utility. */
export function restrict<State>(problem: Problem<State>, episodes: Iterable<number>): Problem<State> {
  const kept = new Set(episodes);
  return {
    ...problem,
    objective: 'utility',
    episodes: problem.episodes.map((episode, index) =>
      kept.has(index)
        ? { ...episode, optional: false, modes: episode.modes.map(() => 0) }
        : { ...episode, optional: true, modes: [] },
    ),
  };
}
