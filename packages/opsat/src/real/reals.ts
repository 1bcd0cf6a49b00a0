import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import type { Work } from '../core/work.js';
import { decideByBounds } from './by-bounds.js';
import { decide, minimise } from './decide.js';
import { partsOf } from './parts.js';
import { ROUNDING, type Row, satisfies } from './system.js';

/** Above this many rows times columns, a part is solved only at the root and once every variable is fixed. */
const LARGE = 4000;

/** `condition →` a row over the theory's columns. */
export interface RealConstraint extends Row {
  condition: Lit;
}

/** A row in force, with the facts that it rests on: the condition of its origin, and the lower bounds of some views. */
interface ActiveRow extends Row {
  /** None for the bound of an integer. */
  origin: RealConstraint | undefined;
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
  /** Those that were removed leave a gap, as a watch's tag is a place here. */
  private readonly constraints: (RealConstraint | undefined)[] = [];
  /** By column: the constraints on it. */
  private readonly users: Set<RealConstraint>[] = [];
  /** The point satisfies every constraint in force but these, and the bounds of every integer but those. */
  private readonly unchecked = new Set<RealConstraint>();
  private readonly moved = new Set<number>();
  /** By column: the integer variable behind it, if any. */
  private readonly integers: (IntVar | undefined)[] = [];
  private readonly columnsOfIntegers = new Map<IntVar, number>();
  /** The repair under way. It ends with the rows of a conflict, or none. */
  private repair: Work<ActiveRow[]> | undefined;
  /** Large parts wait until every variable is fixed. */
  private final = false;

  constructor(private readonly engine: Engine) {
    this.id = engine.addTheory(this, 3);
  }

  newColumn(): number {
    this.integers.push(undefined);
    this.users.push(new Set());
    return this.point.push(0) - 1;
  }

  /** The column of an integer variable, which must not be a negated view. */
  columnOf(x: IntVar): number {
    let column = this.columnsOfIntegers.get(x);
    if (column === undefined) {
      column = this.newColumn();
      this.integers[column] = x;
      this.columnsOfIntegers.set(x, column);
      this.engine.watchMin(x, this.id, ~column);
      this.engine.watchMax(x, this.id, ~column);
      this.moved.add(column);
    }
    return column;
  }

  add(constraint: RealConstraint): void {
    const place = this.constraints.push(constraint) - 1;
    for (const column of constraint.columns) this.users[column].add(constraint);
    if (constraint.condition !== TRUE) this.engine.watchLit(constraint.condition, this.id, place);
    this.notify(place);
    this.engine.wake(this.id);
  }

  /** Drops a constraint that others imply, or whose condition will not be true again. */
  remove(constraint: RealConstraint): void {
    this.constraints[this.constraints.lastIndexOf(constraint)] = undefined;
    for (const column of constraint.columns) this.users[column].delete(constraint);
    this.unchecked.delete(constraint);
  }

  notify(tag: number): void {
    const constraint = tag < 0 ? undefined : this.constraints[tag];
    if (constraint) this.unchecked.add(constraint);
    if (tag < 0) this.moved.add(~tag);
    this.restore();
  }

  /** The point stays: with fewer rows in force it breaks no more of them. */
  restore(): void {
    this.repair?.return([]);
    this.repair = undefined;
    this.final = false;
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
    for (const { origin, views } of step.value) {
      if (origin) engine.because(origin.condition);
      for (const view of views) engine.becauseMin(view, engine.min(view));
    }
    return step.value.length === 0;
  }

  check(): boolean {
    this.final = true;
    if (this.unchecked.size > 0 || this.moved.size > 0) this.engine.wake(this.id);
    return true;
  }

  /** With every other variable fixed, moves the point to the least cost. False if the cost has no lower bound. */
  *optimise(cost: ReadonlyMap<number, number>, gap: number): Work<boolean> {
    const { point } = this;
    const rows = this.rowsAround([...cost.keys()]);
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
    const { engine, point, unchecked } = this;
    for (const column of this.moved) {
      const x = this.integers[column] as IntVar;
      point[column] = Math.max(engine.min(x), Math.min(engine.max(x), point[column]));
      for (const constraint of this.users[column]) unchecked.add(constraint);
    }
    this.moved.clear();
    const broken: number[] = [];
    for (const constraint of unchecked) {
      engine.charge(0.1 + 0.01 * constraint.columns.length);
      if (!engine.isTrue(constraint.condition) || satisfies(constraint, point, ROUNDING)) unchecked.delete(constraint);
      else {
        const row = this.substituted(constraint);
        if (row.columns.length === 0) return [row];
        broken.push(row.columns[0]);
      }
    }
    if (broken.length === 0) return [];
    for (const part of partsOf(this.rowsAround(broken), point.length, () => true)) {
      engine.charge(part.rows.reduce((work, row) => work + 0.6 + 0.05 * row.columns.length, 2));
      let verdict = decideByBounds(
        part,
        part.columns.map((column) => point[column]),
      );
      if (!verdict && !this.final && engine.level > 0 && part.width * part.rows.length > LARGE) continue;
      verdict ??= yield* decide(part);
      if ('conflict' in verdict) return verdict.conflict.map((r) => part.sources[r]);
      for (const [j, column] of part.columns.entries()) point[column] = verdict.point[j];
      for (const { origin } of part.sources) if (origin) unchecked.delete(origin);
    }
    return [];
  }

  /** The rows in force that these columns reach, through variables that are not fixed. */
  private rowsAround(start: readonly number[]): ActiveRow[] {
    const { engine } = this;
    const rows: ActiveRow[] = [];
    const columns = new Set(start);
    const seen = new Set<RealConstraint>();
    for (const column of columns) {
      for (const constraint of this.users[column]) {
        if (!engine.isTrue(constraint.condition) || seen.has(constraint)) continue;
        const row = this.substituted(constraint);
        rows.push(row);
        if (row.columns.length > 1) seen.add(constraint);
        for (const other of row.columns) columns.add(other);
      }
      const x = this.integers[column];
      for (const view of x === undefined ? [] : [x, x ^ 1]) {
        const bound = 0 - engine.min(view);
        const weights = [view === x ? -1 : 1];
        rows.push({
          columns: [column],
          weights,
          bound,
          boundScale: Math.abs(bound),
          strict: false,
          origin: undefined,
          views: [view],
        });
      }
    }
    return rows;
  }

  /** The row with its fixed integers moved into the bound. */
  private substituted(origin: RealConstraint): ActiveRow {
    const { engine } = this;
    const columns: number[] = [];
    const weights: number[] = [];
    const views: IntVar[] = [];
    let { bound, boundScale } = origin;
    for (let i = 0; i < origin.columns.length; i++) {
      const x = this.integers[origin.columns[i]];
      const weight = origin.weights[i];
      if (x === undefined || engine.min(x) < engine.max(x)) {
        columns.push(origin.columns[i]);
        weights.push(weight);
      } else {
        bound -= weight * engine.min(x);
        boundScale += Math.abs(weight * engine.min(x));
        views.push(weight > 0 ? x : x ^ 1);
      }
    }
    return { columns, weights, bound, boundScale, strict: origin.strict, origin, views };
  }
}
