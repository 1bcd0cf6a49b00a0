import type { Work } from '../core/work.js';

/** `Σ weights[i] · x[columns[i]] <= bound`, or `=` if `equal`. No column comes twice. */
export interface ProgramRow {
  columns: readonly number[];
  weights: readonly number[];
  bound: number;
  equal?: boolean;
}

/** Minimise `cost · x` over the rows. The variables are all free, or else all non-negative. */
export interface LinearProgram {
  cost: readonly number[];
  rows: readonly ProgramRow[];
  free: boolean;
}

/** Gives an optimal point, or nothing if it finds none. It may be wrong: the caller checks. */
export type Backend = (program: LinearProgram) => Work<number[] | undefined>;
