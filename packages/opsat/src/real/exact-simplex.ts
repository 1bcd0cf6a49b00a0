import type { Work } from '../core/work.js';
import type { LinearProgram } from './program.js';

/**
 * The two-phase simplex method in exact arithmetic, with Bland's rule and fraction-free pivots (Edmonds, 1967). It is
 * slow, and settles what floating point cannot. Each number counts as the decimal that it prints as.
 */
export function* exactSimplex({ cost, rows, free }: LinearProgram): Work<number[] | undefined> {
  const width = free ? 2 * cost.length : cost.length;
  const split = (weights: readonly number[]): number[] =>
    free ? [...weights, ...weights.map((w) => -w)] : [...weights];
  // The last two columns are the artificial variable of the first phase, and the right-hand side.
  const entries: bigint[][] = [];
  for (const { columns, weights, bound, equal } of rows) {
    const dense = cost.map(() => 0);
    for (const [i, column] of columns.entries()) dense[column] = weights[i];
    const row = integers([...split(dense), 0, bound]);
    entries.push(row.with(width, -1n));
    if (equal) entries.push(row.map((entry) => -entry).with(width, -1n));
    yield width;
  }
  const height = entries.length;
  entries.push(integers([...split(cost), 0, 0]), integers([...split(cost).fill(0), 1, 0]));
  const tableau = new Tableau(entries, height, width + 1);
  const rhs = width + 1;
  let worst = 0;
  for (let r = 1; r < height; r++) if (entries[r][rhs] < entries[worst][rhs]) worst = r;
  if (height > 0 && entries[worst][rhs] < 0n) {
    yield* tableau.pivot(worst, width);
    yield* tableau.minimise(height + 1, -1);
    if (entries[height + 1][rhs] !== 0n) return undefined;
    const row = tableau.basic.indexOf(width);
    const column = row < 0 ? -1 : entries[row].findIndex((entry) => entry !== 0n);
    if (column >= 0) yield* tableau.pivot(row, column);
  }
  if (!(yield* tableau.minimise(height, width))) return undefined;
  const numerator = (variable: number): bigint => entries[tableau.basic.indexOf(variable)]?.[rhs] ?? 0n;
  return cost.map((_, j) => quotient(numerator(j) - (free ? numerator(j + cost.length) : 0n), tableau.denominator));
}

/** Row `r` reads `denominator · basic[r] + Σ entries[r][j] · nonbasic[j] = entries[r][width]`. Cost rows come last. */
class Tableau {
  readonly basic: number[];
  denominator = 1n;
  private readonly nonbasic: number[];

  constructor(
    private readonly entries: bigint[][],
    private readonly height: number,
    private readonly width: number,
  ) {
    this.nonbasic = Array.from({ length: width }, (_, j) => j);
    this.basic = Array.from({ length: height }, (_, r) => width + r);
  }

  /** False if the cost is unbounded. The variable `barred` stays at zero. */
  *minimise(costRow: number, barred: number): Work<boolean> {
    const { entries, basic, nonbasic, width } = this;
    for (;;) {
      let column = -1;
      for (let j = 0; j < width; j++) {
        if (entries[costRow][j] < 0n && nonbasic[j] !== barred && (column < 0 || nonbasic[j] < nonbasic[column]))
          column = j;
      }
      if (column < 0) return true;
      let row = -1;
      for (let r = 0; r < this.height; r++) {
        if (entries[r][column] <= 0n) continue;
        const gain = row < 0 ? 1n : entries[row][width] * entries[r][column] - entries[r][width] * entries[row][column];
        if (gain > 0n || (gain === 0n && basic[r] < basic[row])) row = r;
      }
      if (row < 0) return false;
      yield* this.pivot(row, column);
    }
  }

  *pivot(row: number, column: number): Work {
    const { entries, denominator, basic, nonbasic } = this;
    const pivotRow = entries[row];
    const sign = pivotRow[column] < 0n ? -1n : 1n;
    if (sign < 0n) for (let j = 0; j < pivotRow.length; j++) pivotRow[j] = -pivotRow[j];
    const pivot = pivotRow[column];
    const rowWork = pivotRow.length * (0.2 + (pivot.toString(16).length / 64) ** 2);
    for (const other of entries) {
      if (other === pivotRow) continue;
      const factor = other[column];
      for (let j = 0; j < other.length; j++) other[j] = (other[j] * pivot - factor * pivotRow[j]) / denominator;
      other[column] = -sign * factor;
      yield rowWork;
    }
    pivotRow[column] = sign * denominator;
    this.denominator = pivot;
    [basic[row], nonbasic[column]] = [nonbasic[column], basic[row]];
  }
}

/** The numbers times the power of ten that makes them all whole. */
function integers(numbers: readonly number[]): bigint[] {
  const decimals = numbers.map((number): [bigint, number] => {
    const [mantissa, exponent] = number.toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return [BigInt(whole + fraction), Number(exponent) - fraction.length];
  });
  const least = decimals.reduce((min, [, exponent]) => Math.min(min, exponent), 0);
  return decimals.map(([digits, exponent]) => digits * 10n ** BigInt(exponent - least));
}

function quotient(numerator: bigint, denominator: bigint): number {
  const shift = Math.max(0, 25 + denominator.toString().length - numerator.toString().length);
  return Number(`${(numerator * 10n ** BigInt(shift)) / denominator}e-${shift}`);
}
