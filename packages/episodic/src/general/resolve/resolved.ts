import type { Formula, Variable } from '../expression/formula.js';

/** A model that is known to be well formed: names are indices, times are ticks, and expressions are typed. */
export interface ResolvedModel {
  readonly objective: 'utility' | 'makespan';
  readonly grid: TimeGrid;
  readonly horizon: number;
  /** The first is the origin. */
  readonly events: readonly ResolvedEvent[];
  readonly variables: readonly Variable[];
  readonly invariants: readonly Requirement[];
  readonly initial: readonly Requirement[];
  readonly conditions: readonly ResolvedCondition[];
  readonly episodes: readonly ResolvedEpisode[];
  readonly constraints: readonly ResolvedConstraint[];
}

export interface TimeGrid {
  /** To the nearest tick. */
  ticks(time: number): number;
  time(ticks: number): number;
}

export interface ResolvedEvent {
  readonly name: string;
  readonly integer: boolean;
  /** Not declared, but made for an episode. */
  readonly implicit: boolean;
}

export interface Requirement {
  readonly text: string;
  readonly formula: Formula;
}

export interface ResolvedCondition {
  readonly start: number;
  readonly end: number;
  readonly requirements: readonly Requirement[];
}

export interface ResolvedEpisode {
  readonly id: string;
  readonly start: number;
  readonly end: number;
  /** How many ticks it holds before its start event and after its end event: 0, except for a point episode. */
  readonly lead: number;
  readonly lag: number;
  readonly minDuration: number;
  readonly maxDuration: number;
  readonly release: number;
  readonly deadline: number;
  readonly optional: boolean;
  readonly requirements: readonly Requirement[];
  /** Variables that keep one value. */
  readonly held: readonly number[];
  /** At least one; the only one has no id if the model gives none. */
  readonly modes: readonly ResolvedMode[];
}

export interface ResolvedMode {
  readonly id: string | undefined;
  readonly utility: number;
  readonly requirements: readonly Requirement[];
}

export interface ResolvedConstraint {
  readonly id: string | number;
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
  /** Void unless these episodes are present. */
  readonly when: readonly number[];
}
