import type { Facts } from './facts.js';
import { FALSE, type IntVar, type Lit, MAX_INTEGER } from './literal.js';
import { type EngineOptions, Search, type SearchStatus, type Statistics } from './search.js';
import type { Theory } from './theory.js';
import { STORED, type Trail } from './trail.js';

/**
 * A lazy-clause-generation solver, as its users and its theories see it. Variables, clauses and theories can be added
 * at any time.
 *
 * A theory deduces through `imply`, `setMin` and `setMax`, which return false on a conflict. Given the theory's id and
 * a 32-bit `data`, they call its `explain` only if the reason is ever needed. Without them, the reason is what has
 * just been stated through `because`, `becauseMin` and `becauseMax`.
 */
export class Engine {
  private readonly loop: Search;
  /** @internal For the hottest loops, which read its arrays directly. */
  readonly trail: Trail;
  private readonly facts: Facts;
  private readonly instances = new Map<unknown, unknown>();
  private readonly constants = new Map<number, IntVar>();
  private readonly equalities = new Map<IntVar, Map<number, Lit>>();

  constructor(options: EngineOptions = {}) {
    this.loop = new Search(options);
    this.trail = this.loop.trail;
    this.facts = this.trail.facts;
  }

  // Building.

  /** Unless `branch`, the search decides it only when nothing else is left. */
  newBool(branch = true): Lit {
    this.loop.additions++;
    this.loop.branching.rewind();
    return this.trail.newBool(branch);
  }

  /** With `branchOnBounds`, the variable's bound literals compete for decisions like any Boolean. */
  newInt(min: number, max: number, branchOnBounds = true): IntVar {
    for (const bound of [min, max]) {
      if (!Number.isInteger(bound) || Math.abs(bound) > MAX_INTEGER) {
        throw new RangeError(`A bound must be an integer within ±${MAX_INTEGER}, not ${bound}`);
      }
    }
    if (min > max) this.addClause([]);
    if (min < max) this.loop.additions++;
    return this.trail.newInt(min, Math.max(min, max), branchOnBounds);
  }

  constant(value: number): IntVar {
    const x = this.constants.get(value) ?? this.newInt(value, value);
    this.constants.set(value, x);
    return x;
  }

  atLeast(x: IntVar, value: number): Lit {
    if (Number.isNaN(value)) throw new RangeError('A bound cannot be NaN');
    return this.trail.boundLiteral(x, Math.ceil(value), true);
  }

  atMost(x: IntVar, value: number): Lit {
    return this.atLeast(x ^ 1, -value);
  }

  equals(x: IntVar, value: number): Lit {
    if ((x & 1) === 1) return this.equals(x ^ 1, 0 - value);
    if (!Number.isInteger(value) || value < this.rootMin(x) || value > this.rootMax(x)) return FALSE;
    const known = this.equalities.get(x) ?? new Map<number, Lit>();
    const found = known.get(value);
    if (found !== undefined) return found;
    const above = this.atLeast(x, value);
    const below = this.atMost(x, value);
    if (value === this.rootMin(x)) return below;
    if (value === this.rootMax(x)) return above;
    const lit = this.newBool();
    this.equalities.set(x, known.set(value, lit));
    this.addClause([lit ^ 1, above]);
    this.addClause([lit ^ 1, below]);
    this.addClause([lit, above ^ 1, below ^ 1]);
    return lit;
  }

  addClause(lits: readonly Lit[]): void {
    for (const lit of lits) this.requireLiteral(lit);
    this.loop.addClause([...lits]);
  }

  /** Returns the theory's id. Priority 0 runs first and 3 last. */
  addTheory(theory: Theory, priority = 1): number {
    this.loop.additions++;
    return this.loop.agenda.add(theory, priority, this.trail.level);
  }

  /** This engine's one instance of a class, for a theory that serves many constraints. */
  shared<T>(kind: new (engine: Engine) => T): T {
    if (!this.instances.has(kind)) this.instances.set(kind, new kind(this));
    return this.instances.get(kind) as T;
  }

  /** @internal Whether `shared` has made an instance of the class. */
  has(kind: new (engine: Engine) => unknown): boolean {
    return this.instances.has(kind);
  }

  /** Runs the theory whenever `lit` becomes true. */
  watchLit(lit: Lit, theory: number, tag = 0): void {
    this.loop.agenda.watchLit(lit, theory, tag);
  }

  watchMin(x: IntVar, theory: number, tag = 0): void {
    this.loop.agenda.watchView(x, theory, tag);
  }

  watchMax(x: IntVar, theory: number, tag = 0): void {
    this.loop.agenda.watchView(x ^ 1, theory, tag);
  }

  /** Has the theory run again, though none of its watches fired. */
  wake(theory: number): void {
    this.loop.agenda.wake(theory);
  }

  private requireLiteral(lit: Lit): void {
    if (lit >>> 0 !== lit || lit >= 2 * this.trail.boolCount) throw new RangeError(`${lit} is not a literal`);
  }

  // Reading.

  isTrue(lit: Lit): boolean {
    return this.trail.truth[lit] > 0;
  }

  isFalse(lit: Lit): boolean {
    return this.trail.truth[lit] < 0;
  }

  min(x: IntVar): number {
    return this.trail.lower[x] + 0;
  }

  max(x: IntVar): number {
    return 0 - this.trail.lower[x ^ 1];
  }

  /** The lower bound that holds whatever is decided or assumed. */
  rootMin(x: IntVar): number {
    return this.trail.rootLower[x] + 0;
  }

  rootMax(x: IntVar): number {
    return 0 - this.trail.rootLower[x ^ 1];
  }

  /** @internal How many values lie within the bounds and are not ruled out by their `equals` literal. */
  countValues(view: IntVar): number {
    const x = view & ~1;
    const [min, max] = [this.min(x), this.max(x)];
    const known = this.equalities.get(x);
    let count = max - min + 1;
    known?.forEach((lit, value) => {
      if (value > min && value < max && this.isFalse(lit)) count--;
    });
    this.charge(0.01 * (known?.size ?? 0));
    return count;
  }

  /** What a bound literal says: `view >= bound`. Nothing for a plain Boolean. */
  boundOf(lit: Lit): { view: IntVar; bound: number } | undefined {
    const view = this.trail.litView[lit];
    return view >= 0 ? { view, bound: this.trail.litBound[lit] } : undefined;
  }

  get level(): number {
    return this.trail.level;
  }

  get statistics(): Readonly<Statistics> {
    return this.loop.statistics;
  }

  /** The work done so far, counted in units of roughly a microsecond. */
  get work(): number {
    return this.loop.work;
  }

  /** Counts a theory's own work. */
  charge(units: number): void {
    this.loop.charged += units;
  }

  // Deducing.

  imply(lit: Lit, theory = STORED, data = 0): boolean {
    const { trail } = this;
    const truth = trail.truth[lit];
    if (truth < 0) {
      if (theory !== STORED) this.explainNow(theory, data, trail.litView[lit], trail.litBound[lit]);
      this.because(lit ^ 1);
      return false;
    }
    if (truth > 0) this.facts.dropUnstored();
    else {
      trail.assign(lit, theory, data);
      if (theory === STORED) trail.storeReason();
    }
    return true;
  }

  /** `value` must be an integer. */
  setMin(x: IntVar, value: number, theory = STORED, data = 0): boolean {
    const { trail } = this;
    const max = -trail.lower[x ^ 1];
    if (value > max) {
      if (theory !== STORED) this.explainNow(theory, data, x, max + 1);
      this.becauseMax(x, theory === STORED ? value - 1 : max);
      return false;
    }
    if (value > trail.lower[x]) {
      trail.raise(x, value, theory, data);
      if (theory === STORED) trail.storeReason();
    } else this.facts.dropUnstored();
    return true;
  }

  setMax(x: IntVar, value: number, theory = STORED, data = 0): boolean {
    return this.setMin(x ^ 1, 0 - value, theory, data);
  }

  /** Reports that the facts just stated cannot hold together. The theory returns the result. */
  fail(): false {
    return false;
  }

  because(lit: Lit): void {
    this.facts.push(lit, 0);
  }

  becauseMin(x: IntVar, value: number): void {
    this.facts.push(~x, value);
  }

  becauseMax(x: IntVar, value: number): void {
    this.facts.push(~(x ^ 1), 0 - value);
  }

  /** Inside `explain`: the lower bound just before the deduction. */
  minBefore(x: IntVar): number {
    return this.trail.lowerBefore(x, this.loop.analysis.explaining);
  }

  maxBefore(x: IntVar): number {
    return 0 - this.minBefore(x ^ 1);
  }

  /** Inside `explain`: whether `lit` was true before the deduction. */
  wasTrue(lit: Lit): boolean {
    return this.isTrue(lit) && this.trail.eventOf[lit >> 1] < this.loop.analysis.explaining;
  }

  private explainNow(theory: number, data: number, view: IntVar, bound: number): void {
    this.loop.analysis.explaining = this.trail.size;
    (this.loop.agenda.theories[theory] as Required<Theory>).explain(data, view, bound);
  }

  // Searching.

  /** Goes to the root. Later searches take these literals as given. */
  assume(lits: readonly Lit[]): void {
    for (const lit of lits) this.requireLiteral(lit);
    this.restart();
    this.loop.assumptions = [...lits];
  }

  /** Searches for about `budget` units of work, from where it paused. A solution stays readable until the next change. */
  search(budget = Infinity): SearchStatus {
    return this.loop.run(budget);
  }

  /** After `unsatisfiable`: assumptions that cannot hold together. Empty if none is to blame. */
  get core(): readonly Lit[] {
    return this.loop.core;
  }

  /** Undoes every decision. */
  restart(): void {
    this.loop.backtrack(0);
  }

  /** Asked for each decision before activity is; it passes with `NO_LIT`. */
  get brancher(): (() => Lit) | undefined {
    return this.loop.brancher;
  }

  set brancher(brancher: (() => Lit) | undefined) {
    this.loop.brancher = brancher;
  }

  /** Decides the literal's variable this way from now on, rather than as it last was. */
  prefer(lit: Lit): void {
    this.loop.branching.prefer(lit);
  }

  /** Decides the variable's bounds towards `value` from now on. */
  preferValue(x: IntVar, value: number): void {
    this.loop.branching.preferValue(x, Math.round(value));
  }

  /** After `satisfiable`: prefers the value that each variable has now, so that the search stays near this solution. */
  preferSolution(): void {
    const { trail } = this;
    for (let x = 0; x < trail.viewCount; x += 2) this.preferValue(x, this.min(x));
    for (let lit = 2; lit < 2 * trail.boolCount; lit += 2)
      if (trail.litView[lit] < 0) this.prefer(this.isTrue(lit) ? lit : lit + 1);
    this.charge(0.02 * (trail.viewCount + trail.boolCount));
  }

  clearPreferences(): void {
    this.loop.branching.clearPreferences();
  }

  /** Raises the activity of the literal's variable as `times` conflicts would. */
  bump(lit: Lit, times = 1): void {
    this.loop.order.bump(lit >> 1, times);
  }
}
