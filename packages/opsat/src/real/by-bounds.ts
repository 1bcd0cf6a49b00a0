import { ROUNDING, type Row, refutes, type System, satisfies, type Verdict } from './system.js';

/**
 * Decides the easy cases without a simplex. It moves a point into the bounds that rows on one variable give, then
 * mends each other row by moving its variables towards those bounds. A row that they cannot mend is a conflict.
 */
export function decideByBounds(system: System, start: readonly number[]): Verdict | undefined {
  const { width, rows } = system;
  // By side, `2 * column` for x and the next for -x: the least upper bound, and the row that gives it.
  const limits = new Float64Array(2 * width).fill(Infinity);
  const sources = new Int32Array(2 * width).fill(-1);
  for (let r = 0; r < rows.length; r++) {
    const { columns, weights, bound, strict } = rows[r];
    if (columns.length > 1) continue;
    const side = 2 * columns[0] + Number(weights[0] < 0);
    const limit = bound / Math.abs(weights[0]);
    if (limit > limits[side] || (limit === limits[side] && !strict)) continue;
    limits[side] = limit;
    sources[side] = r;
  }
  const sideAgainst = ({ columns, weights }: Row, i: number): number => 2 * columns[i] + Number(weights[i] > 0);

  /** The row, with the bounds that hold each of its terms up. */
  const conflictOf = (r: number): Verdict | undefined => {
    const row = rows[r];
    const bounds = row.columns.map((_, i) => sources[sideAgainst(row, i)]);
    if (bounds.includes(-1)) return undefined;
    const multipliers = rows.map((_, other) => Number(other === r));
    for (const [i, source] of bounds.entries())
      multipliers[source] = Math.abs(row.weights[i] / rows[source].weights[0]);
    return refutes(system, multipliers) ? { conflict: [r, ...bounds] } : undefined;
  };

  const point = [...start];
  for (let column = 0; column < width; column++) {
    const [max, min] = [limits[2 * column], 0 - limits[2 * column + 1]];
    const [upper, lower] = [sources[2 * column], sources[2 * column + 1]];
    const fits = (value: number): boolean => {
      point[column] = value;
      return Number.isFinite(value) && [upper, lower].every((r) => r < 0 || satisfies(rows[r], point, ROUNDING));
    };
    if (fits(Math.max(min, Math.min(max, point[column])))) continue;
    if (![(min + max) / 2, min + margin(min), max - margin(max)].some(fits))
      return upper < 0 ? undefined : conflictOf(upper);
  }
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    if (row.columns.length === 1 || satisfies(row, point, ROUNDING)) continue;
    let excess = row.columns.reduce((total, column, i) => total + row.weights[i] * point[column], -row.bound);
    if (row.strict) excess += margin(row.boundScale);
    for (let i = 0; i < row.columns.length && excess > 0; i++) {
      const column = row.columns[i];
      const weight = row.weights[i];
      const end = -Math.sign(weight) * limits[sideAgainst(row, i)];
      const room = weight * (point[column] - end);
      point[column] = room <= excess ? end : point[column] - excess / weight;
      excess -= room;
    }
    if (!satisfies(row, point, ROUNDING)) return conflictOf(r);
  }
  return rows.every((row) => satisfies(row, point, ROUNDING)) ? { point } : undefined;
}

/** A step that clears a strict bound of this size. */
function margin(size: number): number {
  return Math.max(1, 1e-9 * Math.abs(size));
}
