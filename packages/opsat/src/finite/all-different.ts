import { IntStack } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import { postInSteps } from '../core/in-steps.js';
import { FALSE, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import type { Work } from '../core/work.js';
import { Domains, type Shifted, takes } from './values.js';

/** The most pairs of a variable and a value that get a literal each. */
const MAX_LITERALS = 250_000;

/** `lits[i][v]` says that variable `i` takes the `v`th value. */
export type ValueGrid = readonly Int32Array[];

/** `condition →` all differ, value by value. False, and nothing is posted, if the values are too many for that. */
export function postAllDifferent(engine: Engine, xs: readonly Shifted[], condition: Lit): boolean {
  const most = Math.min(MAX_LITERALS / xs.length, 200 + 4 * xs.length);
  const domains = xs.map((x) => engine.shared(Domains).of(x));
  const values = new Set<number>();
  for (const [min, max] of domains.flat()) {
    for (let value = min; value <= max; value++) if (values.add(value).size > most) return false;
  }
  const places = new Map([...values].sort((a, b) => a - b).map((value, place) => [value, place]));
  function* steps(): Work {
    const grid = xs.map(() => new Int32Array(places.size).fill(FALSE));
    for (const [i, row] of grid.entries()) {
      for (const [min, max] of domains[i]) {
        for (let value = min; value <= max; value++) row[places.get(value) as number] = takes(engine, xs[i], value);
      }
      yield 2 * row.length;
    }
    postDistinctValues(engine, grid, condition);
  }
  postInSteps(engine, steps());
  return true;
}

/** `condition →` no two variables take one value. */
export function postDistinctValues(engine: Engine, grid: ValueGrid, condition: Lit): void {
  const columns = Array.from(grid[0], (_, v) => grid.map((row) => row[v]));
  const used = columns.filter((column) =>
    column.some((lit) => lit !== FALSE && !(engine.level === 0 && engine.isFalse(lit))),
  );
  if (used.length === grid.length) for (const column of used) engine.addClause([condition ^ 1, ...column]);
  new TakenValues(engine, grid, condition);
  if (grid.length > 3) new Matching(engine, grid, condition);
}

/** A value that one variable takes is lost to the others. */
class TakenValues implements Theory {
  private readonly id: number;
  private readonly width: number;
  /** Places in the grid whose literal has become true. */
  private readonly taken = new IntStack();
  private scanAll = true;

  constructor(
    private readonly engine: Engine,
    private readonly grid: ValueGrid,
    private readonly condition: Lit,
  ) {
    this.id = engine.addTheory(this, 0);
    this.width = grid[0].length;
    for (const [i, row] of grid.entries()) {
      for (const [v, lit] of row.entries()) if (lit > FALSE) engine.watchLit(lit, this.id, i * this.width + v);
    }
    if (condition !== TRUE) engine.watchLit(condition, this.id, -1);
  }

  notify(place: number): void {
    if (place < 0) this.scanAll = true;
    else this.taken.push(place);
  }

  restore(): void {
    this.taken.size = 0;
  }

  propagate(): boolean {
    const { engine, grid, taken, width } = this;
    if (!engine.isTrue(this.condition)) taken.size = 0;
    else if (this.scanAll) {
      for (const [i, row] of grid.entries()) {
        for (let v = 0; v < width; v++) if (engine.isTrue(row[v])) taken.push(i * width + v);
      }
      engine.charge(0.005 * width * grid.length);
    }
    this.scanAll = false;
    while (taken.size > 0) {
      const place = taken.items[--taken.size];
      const owner = Math.floor(place / width);
      const v = place % width;
      engine.charge(0.02 * grid.length);
      for (let i = 0; i < grid.length; i++) {
        if (i !== owner && !engine.imply(grid[i][v] ^ 1, this.id, grid[owner][v])) return false;
      }
    }
    return true;
  }

  explain(taken: Lit): void {
    this.engine.because(taken);
    this.engine.because(this.condition);
  }
}

/** Keeps a value matched to each variable. Where none can be, some variables share too few values (Hall, 1935). */
class Matching implements Theory {
  private readonly matched: Int32Array;
  private readonly ownerOf: Int32Array;
  /** By value: the variable from which the search for a free value reached it, or -1. */
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly engine: Engine,
    private readonly grid: ValueGrid,
    private readonly condition: Lit,
  ) {
    this.matched = new Int32Array(grid.length).fill(-1);
    this.ownerOf = new Int32Array(grid[0].length).fill(-1);
    this.reachedFrom = new Int32Array(grid[0].length);
    this.queue = new Int32Array(grid.length);
    const id = engine.addTheory(this, 2);
    for (const row of grid) for (const lit of row) if (lit > FALSE) engine.watchLit(lit ^ 1, id);
    if (condition !== TRUE) engine.watchLit(condition, id);
  }

  propagate(): boolean {
    const { engine, grid, matched, ownerOf } = this;
    if (engine.isFalse(this.condition)) return true;
    engine.charge(0.01 * grid.length);
    for (let i = 0; i < grid.length; i++) {
      if (matched[i] < 0 || !engine.isFalse(grid[i][matched[i]])) continue;
      ownerOf[matched[i]] = -1;
      matched[i] = -1;
    }
    for (let i = 0; i < grid.length; i++)
      if (matched[i] < 0 && !this.augment(i)) return engine.imply(this.condition ^ 1);
    return true;
  }

  /** Finds the variable a value, moving others along. Failing that, it states why. */
  private augment(start: number): boolean {
    const { engine, grid, matched, ownerOf, reachedFrom, queue } = this;
    reachedFrom.fill(-1);
    queue[0] = start;
    let size = 1;
    for (let head = 0; head < size; head++) {
      const row = grid[queue[head]];
      engine.charge(0.004 * row.length);
      for (let v = 0; v < row.length; v++) {
        if (reachedFrom[v] >= 0 || engine.isFalse(row[v])) continue;
        reachedFrom[v] = queue[head];
        if (ownerOf[v] >= 0) {
          queue[size++] = ownerOf[v];
          continue;
        }
        for (let free = v; free >= 0; ) {
          const variable = reachedFrom[free];
          ownerOf[free] = variable;
          [matched[variable], free] = [free, matched[variable]];
        }
        return true;
      }
    }
    for (let i = 0; i < size; i++) {
      const row = grid[queue[i]];
      for (let v = 0; v < row.length; v++) if (reachedFrom[v] < 0 && row[v] !== FALSE) engine.because(row[v] ^ 1);
    }
    return false;
  }
}
