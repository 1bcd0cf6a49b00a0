/** What to plan. Numbers are in seconds, bit/s, bits or fractions; `null` is no limit. */
export interface Mission {
  version?: 1;
  name?: string;
  /** The UTC instant of time 0, in ISO 8601. */
  epoch?: string;
  /** Every flow runs within [0, horizon]. */
  horizon?: number | null;
  objective?: 'utility' | 'makespan';
  /** Taken off a flow's utility for each hop of its longest path. */
  hopPenalty?: number;
  /** Positions for drawing. A node exists because a link names it, not because it is listed here. */
  nodes?: NodePosition[];
  links: Link[];
  flows: Flow[];
  constraints?: Constraint[];
}

export interface NodePosition {
  id: string;
  /** Longitude or any other horizontal coordinate. */
  x: number;
  /** Latitude or any other vertical coordinate, growing upwards. */
  y: number;
}

/** A directed link. */
export interface Link {
  /** Default `<from>-<to>`. */
  id?: string;
  from: string;
  to: string;
  /** May be left out only if every window states its own. */
  capacity?: number;
  loss?: number;
  delay?: number;
  /** Adds the opposite link, named `<to>-<from>` or `<id>:reverse`, with a capacity of its own. */
  duplex?: boolean;
  /** Half-open windows that do not overlap. Left out: always up. */
  available?: LinkWindow[];
}

export type LinkWindow =
  | [start: number, end: number | null]
  | { start: number; end: number | null; capacity?: number; loss?: number; delay?: number };

/** A transfer that takes one loop-free path at a time and runs without a pause. */
export interface Flow {
  id: string;
  from: string;
  to: string;
  rate?: number;
  duration?: number | [min: number, max: number | null];
  volume?: number;
  release?: number;
  deadline?: number | null;
  maxLoss?: number | null;
  maxDelay?: number | null;
  maxHops?: number | null;
  /** One path and one rate from start to end. */
  pinned?: boolean;
  optional?: boolean;
  utility?: number;
  fec?: FecOption[];
}

/** Forward error correction: `parity` extra packets for every `source` packets. */
export interface FecOption {
  source: number;
  parity: number;
  utility?: number;
}

/** min ≤ time(to) − time(from) ≤ max, between `origin`, `<flow>.start` and `<flow>.end`. Void if a flow is dropped. */
export interface Constraint {
  id?: string;
  from: string;
  to: string;
  /** Default 0. */
  min?: number | null;
  max?: number | null;
}
