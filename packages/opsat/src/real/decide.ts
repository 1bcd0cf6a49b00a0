import type { Work } from '../core/work.js';
import { denseSimplex } from './dense-simplex.js';
import { exactSimplex } from './exact-simplex.js';
import { highsBackends } from './highs.js';
import { partsOf } from './parts.js';
import type { Backend } from './program.js';
import { denoised, dot, PrecisionError, type Row, refutes, type System, satisfies, type Verdict } from './system.js';

/** Above this many rows times columns javascript-lp-solver begins to stall (bench/linear.js), and HiGHS goes first. */
const SMALL = 500;

/** Multipliers that cancel only this well are confirmed in exact arithmetic, if they take in few enough rows. */
const NEARLY = 1e-10;
const MAX_CONFIRMED = 30;

/** Each is tried until one gives an answer that passes its check. */
function backendsFor(system: System): Backend[] {
  const highs = highsBackends();
  const small = highs.length === 0 || system.width * system.rows.length <= SMALL;
  return [...(small ? [denseSimplex] : []), ...highs, exactSimplex];
}

export function* decide(system: System): Work<Verdict> {
  for (const backend of backendsFor(system)) {
    const point = yield* findPoint(system, backend);
    if (point) return { point };
    const conflict = yield* findConflict(system, backend);
    if (conflict) return { conflict };
  }
  throw new PrecisionError();
}

/**
 * From a point that satisfies the system, one whose cost is least; nothing if there is no least. Where strict rows
 * keep the infimum out of reach, it comes within `gap`.
 */
export function* minimise(system: System, cost: number[], start: number[], gap: number): Work<number[] | undefined> {
  const closed = { ...system, rows: system.rows.map((row) => ({ ...row, strict: false })) };
  for (const backend of backendsFor(system)) {
    const best = checked(closed, yield* backend({ cost, rows: system.rows, free: true }));
    if (best === undefined) {
      if (yield* findPoint(descents(closed, cost), backend)) return undefined;
      continue;
    }
    const above = dot(cost, start) - dot(cost, best);
    for (let share = 0; share < 1; share = share === 0 ? gap / 2 / Math.max(above, gap) : 4 * share) {
      const point = best.map((value, j) => value + share * (start[j] - value));
      if (system.rows.every((row) => satisfies(row, point))) return point;
    }
    break;
  }
  return start;
}

/** The directions in which the cost falls without end. */
function descents({ width, rows }: System, cost: readonly number[]): System {
  const falls = { columns: [...cost.keys()], weights: cost, bound: -1, boundScale: 1, strict: false };
  return { width, rows: [...rows.map((row) => ({ ...row, bound: 0, boundScale: 0 })), falls] };
}

function checked({ rows }: System, point: number[] | undefined): number[] | undefined {
  return point && [denoised(point), point].find((candidate) => rows.every((row) => satisfies(row, candidate)));
}

/** Strict rows share one margin, an extra column, which is made as wide as it can be up to a cap. */
function* findPoint(system: System, backend: Backend): Work<number[] | undefined> {
  const { width, rows } = system;
  const cost: number[] = Array(width).fill(0);
  if (!rows.some((row) => row.strict)) return checked(system, yield* backend({ cost, rows, free: true }));
  const cap = {
    columns: [width],
    weights: [1],
    bound: rows.reduce((most, row) => Math.max(most, 1e-9 * row.boundScale), 1),
  };
  const widen = (shareOf: (row: Row) => number): Work<number[] | undefined> => {
    const widened = rows.map((row) =>
      row.strict ? { ...row, columns: [...row.columns, width], weights: [...row.weights, shareOf(row)] } : row,
    );
    return backend({ cost: [...cost, -1], rows: [...widened, cap], free: true });
  };
  const first = yield* widen(() => 1);
  const point = checked(system, first?.slice(0, width));
  if (point || !first || !(first[width] > 0)) return point;
  // The margin is lost in the rounding of rows whose terms came out large, so those get more of it.
  const second = yield* widen((row) => Math.max(1, (1e-9 * sizeAt(row, first)) / first[width]));
  return checked(system, second?.slice(0, width));
}

function sizeAt({ columns, weights, boundScale }: Row, point: readonly number[]): number {
  return columns.reduce((size, column, i) => size + Math.abs(weights[i] * point[column]), boundScale);
}

/** Solves for the multipliers. They sum to 1 over all rows, or, to show that no margin is left, over the strict ones. */
function* findConflict(system: System, backend: Backend): Work<number[] | undefined> {
  const { width, rows } = system;
  const cancel = Array.from({ length: width }, () => ({
    columns: [] as number[],
    weights: [] as number[],
    bound: 0,
    equal: true,
  }));
  for (const [r, row] of rows.entries()) {
    for (const [i, column] of row.columns.entries()) {
      cancel[column].columns.push(r);
      cancel[column].weights.push(row.weights[i]);
    }
  }
  const cost = rows.map((row) => row.bound);
  const all = [...rows.keys()];
  for (const columns of [all, all.filter((r) => rows[r].strict)]) {
    if (columns.length === 0) continue;
    const total = { columns, weights: columns.map(() => 1), bound: 1, equal: true };
    const found = yield* backend({ cost, rows: [...cancel, total], free: false });
    const multipliers = found && [denoised(found), found].find((candidate) => refutes(system, candidate, NEARLY));
    if (!multipliers) continue;
    const conflict = all.filter((r) => multipliers[r] > 0);
    if (conflict.length > MAX_CONFIRMED || refutes(system, multipliers)) return conflict;
    const [part] = partsOf(
      conflict.map((r) => rows[r]),
      width,
      () => true,
    );
    if (!(yield* findPoint(part, exactSimplex))) return conflict;
  }
  return undefined;
}
