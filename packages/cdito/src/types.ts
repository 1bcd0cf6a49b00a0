/** `[a, b]` says that `a` comes before `b`. */
export type Precedence<Event> = readonly [before: Event, after: Event];

/** At least one of these precedences holds. */
export type Clause<Event> = readonly Precedence<Event>[];

/** These precedences cannot all hold (Definition 17). */
export type Conflict<Event> = readonly Precedence<Event>[];

/** Takes `event` out at index `from` and puts it back so that it has index `to`. */
export interface Move<Event> {
  readonly event: Event;
  readonly from: number;
  readonly to: number;
}

export interface Order<Event> {
  readonly events: readonly Event[];
  /** The fewest moves that, one after another, make this order of the previous one, or of the root at first. */
  readonly moves: readonly Move<Event>[];
}

/** An ordering problem (Definition 16). */
export interface OrderingProblem<Event> {
  /** Any values that can key a `Map`. As listed they are the root of the tree, so list them in a promising order. */
  readonly events: Iterable<Event>;
  /** The ordering relation Φ. */
  readonly clauses?: Iterable<Clause<Event>>;
  /**
   * The constraints Π, asked once about each order that satisfies the clauses. `true` accepts the order. `false`
   * rejects it, and a list of conflicts rejects it together with every order that shows one of them.
   */
  readonly check?: (order: Order<Event>) => boolean | readonly Conflict<Event>[];
  /** Watches the walk. */
  readonly onStep?: (step: Step<Event>) => void;
}

/** One iteration of Algorithm 4, as a row of Table 7.1. Its positions count from 1, as the thesis's do. */
export interface Step<Event> {
  readonly events: readonly Event[];
  /** The last move (i → j) made from this order, and its level. */
  readonly state: readonly [i: number, j: number, level: number];
  /** The resolving move. (n → n + 1) says that none is left. */
  readonly move: readonly [i: number, j: number];
}

export interface Statistics {
  /** Nodes of the tree that the walk entered. */
  readonly orders: number;
  /** Those of them that satisfied the clauses. */
  readonly candidates: number;
  /** Calls of MiniSat. */
  readonly satCalls: number;
  /** Events moved and precedences read: a measure of effort that does not depend on the machine. */
  readonly work: number;
}
