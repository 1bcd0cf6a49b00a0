import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import type { Work } from '../core/work.js';
import { decide, minimise } from './decide.js';
import { partsOf } from './parts.js';
import { type Row, satisfies } from './system.js';

/** Above this many rows times columns, a part is solved only at the root and once every variable is fixed. */
const LARGE = 4000;

/** `condition →` a row over the theory's columns. */
export interface RealConstraint extends Row {
  condition: Lit;
}

/** A row in force, with the facts that it rests on: its condition, and the lower bounds of some views. */
interface ActiveRow extends RealConstraint {
  views: readonly IntVar[];
}

/**
 * Linear constraints over reals and integers. It keeps a point that satisfies the rows in force, with open integers
 * relaxed to their bounds, and solves again only the independent parts in which that point breaks a row.
 */
export class Reals implements Theory {
  /** By column. */
  readonly point: number[] = [];
  private readonly id: number;
  private readonly constraints = new Set<RealConstraint>();
  /** By column: the integer variable behind it, if any. */
  private readonly integers: (IntVar | undefined)[] = [];
  private readonly columnsOfIntegers = new Map<IntVar, number>();
  /** The repair under way. It ends with the rows of a conflict, or none. */
  private repair: Work<ActiveRow[]> | undefined;
  /** Whether the point is known to satisfy every row in force. */
  private settled = false;
  /** Large parts wait until every variable is fixed. */
  private final = false;

  constructor(private readonly engine: Engine) {
    this.id = engine.addTheory(this, 3);
  }

  newColumn(): number {
    this.integers.push(undefined);
    return this.point.push(0) - 1;
  }

  /** The column of an integer variable, which must not be a negated view. */
  columnOf(x: IntVar): number {
    let column = this.columnsOfIntegers.get(x);
    if (column === undefined) {
      column = this.newColumn();
      this.integers[column] = x;
      this.columnsOfIntegers.set(x, column);
      this.engine.watchMin(x, this.id);
      this.engine.watchMax(x, this.id);
    }
    return column;
  }

  add(constraint: RealConstraint): void {
    this.constraints.add(constraint);
    if (constraint.condition !== TRUE) this.engine.watchLit(constraint.condition, this.id);
    this.notify();
    this.engine.wake(this.id);
  }

  /** Drops a constraint that others imply, or whose condition will not be true again. */
  remove(constraint: RealConstraint): void {
    this.constraints.delete(constraint);
  }

  notify(): void {
    this.repair?.return([]);
    this.repair = undefined;
    this.settled = this.final = false;
  }

  restore(): void {
    this.notify();
  }

  propagate(): boolean {
    const { engine } = this;
    this.repair ??= this.repairPoint();
    const step = this.repair.next();
    if (!step.done) {
      engine.charge(step.value);
      engine.wake(this.id);
      return true;
    }
    this.repair = undefined;
    for (const { condition, views } of step.value) {
      engine.because(condition);
      for (const view of views) engine.becauseMin(view, engine.min(view));
    }
    return step.value.length === 0;
  }

  check(): boolean {
    this.final = true;
    if (!this.settled) this.engine.wake(this.id);
    return true;
  }

  /** With every other variable fixed, moves the point to the least cost. False if the cost has no lower bound. */
  *optimise(cost: ReadonlyMap<number, number>, gap: number): Work<boolean> {
    const { point } = this;
    const rows = this.activeRows().filter((row) => row.columns.length > 0);
    const parts = partsOf(rows, point.length, (row) => row.columns.some((column) => cost.has(column)));
    const held = new Set(parts.flatMap((part) => part.columns));
    for (const [column, weight] of cost) if (weight !== 0 && !held.has(column)) return false;
    for (const part of parts) {
      const weights = part.columns.map((column) => cost.get(column) ?? 0);
      const best = yield* minimise(
        part,
        weights,
        part.columns.map((column) => point[column]),
        gap / parts.length,
      );
      if (best === undefined) return false;
      for (const [j, column] of part.columns.entries()) point[column] = best[j];
    }
    return true;
  }

  private *repairPoint(): Work<ActiveRow[]> {
    const { point } = this;
    const active = this.activeRows();
    yield active.reduce((work, row) => work + 0.3 + 0.05 * row.columns.length, 1);
    const broken = new Set(active.filter((row) => !satisfies(row, point)));
    for (const row of broken) if (row.columns.length === 0) return [row];
    const rows = active.filter((row) => row.columns.length > 0);
    let postponed = false;
    for (const part of broken.size === 0 ? [] : partsOf(rows, point.length, (row) => broken.has(row))) {
      if (!this.final && this.engine.level > 0 && part.width * part.rows.length > LARGE) {
        postponed = true;
        continue;
      }
      const verdict = yield* decide(part);
      if ('conflict' in verdict) return verdict.conflict.map((r) => part.sources[r]);
      for (const [j, column] of part.columns.entries()) point[column] = verdict.point[j];
    }
    this.settled = !postponed;
    return [];
  }

  private activeRows(): ActiveRow[] {
    const { engine } = this;
    const rows: ActiveRow[] = [];
    for (const constraint of this.constraints)
      if (engine.isTrue(constraint.condition)) rows.push(this.substituted(constraint));
    for (const [x, column] of this.columnsOfIntegers) {
      if (engine.min(x) === engine.max(x)) continue;
      for (const view of [x, x ^ 1]) {
        const bound = 0 - engine.min(view);
        const weights = [view === x ? -1 : 1];
        rows.push({
          columns: [column],
          weights,
          bound,
          boundScale: Math.abs(bound),
          strict: false,
          condition: TRUE,
          views: [view],
        });
      }
    }
    return rows;
  }

  /** The row with its fixed integers moved into the bound. */
  private substituted(constraint: RealConstraint): ActiveRow {
    const { engine } = this;
    const row = { ...constraint, columns: [] as number[], weights: [] as number[], views: [] as IntVar[] };
    for (const [i, column] of constraint.columns.entries()) {
      const x = this.integers[column];
      const weight = constraint.weights[i];
      if (x === undefined || engine.min(x) < engine.max(x)) {
        row.columns.push(column);
        row.weights.push(weight);
      } else {
        row.bound -= weight * engine.min(x);
        row.boundScale += Math.abs(weight * engine.min(x));
        row.views.push(weight > 0 ? x : x ^ 1);
      }
    }
    return row;
  }
}
