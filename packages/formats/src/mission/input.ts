/** A number in seconds, bit/s, bits or as a fraction, or a text with its unit: `'4 min'`, `'10 Mbps'`, `'0.5%'`. */
type Quantity = number | string;
/** A time since the start of the mission or, with an epoch, an instant. */
type Moment = Quantity | Date;
/** A number is read as its text. */
type Name = string | number;

/** A mission as a program may write it, with units. Every `Mission` is one. */
export interface MissionInput {
  version?: number;
  name?: string;
  epoch?: string | Date;
  horizon?: Moment | null;
  objective?: 'utility' | 'makespan';
  hopPenalty?: number;
  nodes?: readonly { id: Name; x: number; y: number }[];
  links: readonly LinkInput[];
  flows: readonly FlowInput[];
  constraints?: readonly ConstraintInput[];
}

export interface LinkInput {
  id?: Name;
  from: Name;
  to: Name;
  capacity?: Quantity;
  loss?: Quantity;
  delay?: Quantity;
  duplex?: boolean;
  /** Each `[start, end]`, or an object that may override the link's values. */
  available?: readonly (
    | readonly (Moment | null)[]
    | { start: Moment; end: Moment | null; capacity?: Quantity; loss?: Quantity; delay?: Quantity }
  )[];
}

export interface FlowInput {
  id: Name;
  from: Name;
  to: Name;
  rate?: Quantity;
  /** A time, or `[min, max]`. */
  duration?: Quantity | readonly (Quantity | null)[];
  volume?: Quantity;
  release?: Moment;
  deadline?: Moment | null;
  maxLoss?: Quantity | null;
  maxDelay?: Quantity | null;
  maxHops?: number | null;
  pinned?: boolean;
  optional?: boolean;
  utility?: number;
  fec?: readonly { source: number; parity: number; utility?: number }[];
}

export interface ConstraintInput {
  id?: Name;
  from: string;
  to: string;
  min?: Moment | null;
  max?: Moment | null;
}
