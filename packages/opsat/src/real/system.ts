import type { ProgramRow } from './program.js';

/** `Σ weights[i] · x[columns[i]] <= bound`, or `<` if `strict`. */
export interface Row extends Omit<ProgramRow, 'equal'> {
  strict: boolean;
  /** The sum of the absolute values that went into `bound`, which its rounding error is relative to. */
  boundScale: number;
}

/** Inequalities over free variables. */
export interface System {
  width: number;
  rows: readonly Row[];
}

/** A point that satisfies every row, or the indices of rows that cannot hold together. */
export type Verdict = { point: number[] } | { conflict: number[] };

/** How far a point may break a row, relative to the size of the row's terms. */
const TOLERANCE = 1e-10;
/** Relative differences below this are rounding. */
export const ROUNDING = 1e-14;
const LAST_DIGITS = 4 * Number.EPSILON;

/** Thrown where doubles cannot hold an answer. */
export class PrecisionError extends Error {}

export function satisfies(row: Row, point: ArrayLike<number>, tolerance = TOLERANCE): boolean {
  let excess = -row.bound;
  let scale = row.boundScale;
  for (let i = 0; i < row.columns.length; i++) {
    const term = row.weights[i] * point[row.columns[i]];
    excess += term;
    scale += Math.abs(term);
  }
  return row.strict ? excess < -ROUNDING * scale : excess <= (row.columns.length > 0 ? tolerance : ROUNDING) * scale;
}

/**
 * Whether the rows, summed with these non-negative multipliers, say that 0 is below 0 (Farkas's lemma, and Motzkin's
 * for strict rows). Columns must cancel up to `tolerance`, relative to their terms, and the contradiction must be far
 * larger than what is left of them: otherwise rounding noise on one multiplier could pass for a proof.
 */
export function refutes({ width, rows }: System, multipliers: readonly number[], tolerance = LAST_DIGITS): boolean {
  const sums = new Float64Array(width);
  const scales = new Float64Array(width);
  let bound = 0;
  let boundScale = 0;
  let strictWeight = 0;
  /** The size that these rows give the variables. */
  let reach = 0;
  for (const [r, row] of rows.entries()) {
    const multiplier = multipliers[r];
    if (multiplier === 0) continue;
    if (!(multiplier > 0)) return false;
    let weight = 0;
    for (let i = 0; i < row.columns.length; i++) {
      sums[row.columns[i]] += multiplier * row.weights[i];
      scales[row.columns[i]] += Math.abs(multiplier * row.weights[i]);
      weight += Math.abs(row.weights[i]);
    }
    bound += multiplier * row.bound;
    boundScale += multiplier * row.boundScale;
    if (row.strict) strictWeight += multiplier * weight;
    reach = Math.max(reach, Math.abs(row.bound) / weight);
  }
  if (!sums.every((sum, j) => Math.abs(sum) <= tolerance * scales[j])) return false;
  const residue = sums.reduce((total, sum, j) => total + Math.abs(sum) + Number.EPSILON * scales[j], 0);
  if (-bound > ROUNDING * boundScale + 10 * residue * reach) return true;
  return bound <= ROUNDING * boundScale && strictWeight > 1e4 * residue;
}

/** The numbers, with those that are noise beside the largest set to zero. */
export function denoised(numbers: readonly number[]): number[] {
  const noise = 1e-12 * numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 1);
  return numbers.map((number) => (Math.abs(number) < noise ? 0 : number));
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, weight, j) => sum + weight * b[j], 0);
}
