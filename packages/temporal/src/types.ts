/** `min <= time(to) - time(from) <= max`. A bound that is left out, `null` or infinite sets no limit. */
export interface ConstraintInput<Event = string, Label = unknown> {
  readonly from: Event;
  readonly to: Event;
  readonly min?: number | null;
  readonly max?: number | null;
  /** Anything of yours. Conflicts hand it back. */
  readonly label?: Label;
  /** The world picks the duration, anywhere within the bounds, and `to` is observed rather than executed. */
  readonly contingent?: boolean;
}

/** A range of times or of differences, with both ends included. An open end is `-Infinity` or `Infinity`. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** The bounds on `time(to) - time(from)`. */
export interface Difference<Event = string> extends Bounds {
  readonly from: Event;
  readonly to: Event;
}

/** A constraint in a network, and the handle by which to update or remove it. It shows its current bounds. */
export interface Constraint<Event = string, Label = unknown> extends Difference<Event> {
  readonly label: Label | undefined;
  readonly contingent: boolean;
}

/** One of the two bounds of a constraint. */
export interface Reason<Event = string, Label = unknown> {
  readonly constraint: Constraint<Event, Label>;
  readonly bound: 'min' | 'max';
}

/** Bounds that cannot hold together, whatever else the network says. */
export interface Conflict<Event = string, Label = unknown> {
  /** For an inconsistent network, these are in order around a negative cycle, and none can be left out. */
  readonly reasons: readonly Reason<Event, Label>[];
  /** The labels of those constraints that have one, each once. */
  readonly labels: readonly Label[];
  /** By how much the cycle is negative. */
  readonly excess: number;
}

/** A state of a network to which it can be rolled back. */
export interface Checkpoint {
  /** How many checkpoints were open when this one was made. */
  readonly depth: number;
}

export type DynamicControllability<Event = string, Label = unknown> =
  | { readonly controllable: true; readonly conflict: null }
  | { readonly controllable: false; readonly conflict: Conflict<Event, Label> };

export type StrongControllability<Event = string, Label = unknown> =
  | {
      readonly controllable: true;
      readonly conflict: null;
      /** A time for each event that is not contingent, which serves for all durations. */
      readonly schedule: Map<Event, number>;
    }
  | { readonly controllable: false; readonly conflict: Conflict<Event, Label> };

/** Events, and a time that concerns them all. */
export interface Moment<Event = string> {
  readonly time: number;
  readonly events: Event[];
}
