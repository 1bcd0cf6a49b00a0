export interface Measurement {
  /** `failed`: it crashed, or its answer did not pass the check. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown' | 'failed';
  fault?: string;
  /** By the wall clock. */
  seconds: number;
  cpuSeconds?: number;
  firstPlanSeconds?: number;
  megabytes?: number;
  objective?: number;
  bound?: number;
  /** Whether a lower objective is better. */
  minimises?: boolean;
  orders?: number;
  /** What a package's own benchmark printed. */
  printed?: string;
}

/** One solver on one input. */
export interface Case {
  input: string;
  solver: string;
  size?: number;
  measure(): Promise<Measurement>;
}

export type Row = Omit<Case, 'measure'> & Measurement;

export interface Suite {
  name: string;
  method: string;
  cases: Case[];
  summarise(rows: Row[]): Summary;
}

export interface Summary {
  tables: Table[];
  charts?: Chart[];
  remarks?: string[];
}

/** The first row is the header. */
export type Table = string[][];

export interface Chart {
  x: string;
  y: string;
  /** `growth` has logarithmic axes, and `dots` sets names against a logarithmic x. */
  kind: 'lines' | 'growth' | 'dots';
  points: { series: string; x: number; y: number | string }[];
}

export interface Settings {
  seed: number;
  threads: number;
  engine: string;
  timeLimit?: number;
  itoLimit: number;
  trials?: number;
  sizes?: number[];
  /** Where or-tools-wasm is installed. */
  peer: string;
  /** Where results and generated inputs go. */
  out: string;
}

/** The user's mistake. */
export class UsageError extends Error {}

export const hasPlan = ({ status }: Measurement): boolean => status === 'optimal' || status === 'feasible';

export const isAnswered = (row: Measurement): boolean => hasPlan(row) || row.status === 'infeasible';
