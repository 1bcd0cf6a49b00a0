import { IntStack, resized } from './arrays.js';
import { BoundLiterals } from './bound-literals.js';
import { Facts } from './facts.js';
import { FALSE, type IntVar, type Lit, TRUE } from './literal.js';
import type { ActivityOrder } from './order.js';

/** Causes of an event. A cause of zero or more is the theory that will explain it. */
export const DECISION = -1;
/** The event's data is the clause, whose first literal is the one implied. */
export const CLAUSE = -2;
/** The event's data is the one true literal that implied it. */
export const BINARY = -3;
/** The event's data is where its reason starts among the stored facts. */
export const STORED = -4;

/** Stands for the event of a fact that holds at the root, where no events are kept. */
export const ROOT = -1;

const LONG_LEVEL = 100_000;

/**
 * The variables, their values, and the events that led to them. An event makes a literal true or raises the lower
 * bound of a view. Bound literals have no events of their own: they take the event of the bound that settles them, so
 * a bound and its literals always agree.
 */
export class Trail {
  boolCount = 0;
  /** By literal: 1 if true, -1 if false, else 0. */
  truth = new Int8Array(0);
  /** By literal: the view that it bounds from below, or -1. */
  litView = new Int32Array(0);
  litBound = new Float64Array(0);
  /** By Boolean variable: the event that assigned it. */
  eventOf = new Int32Array(0);
  /** By Boolean variable: the sign bit that it had last. */
  phase = new Uint8Array(0);
  /** By Boolean variable: 1 for a bound literal that only learned clauses know, and that can so be recycled. */
  transient = new Uint8Array(0);

  viewCount = 0;
  lower = new Float64Array(0);
  rootLower = new Float64Array(0);
  /** By view: the event that last raised it. */
  lastEvent = new Int32Array(0);

  size = 0;
  /** By event: its literal, or `~view`. */
  code = new Int32Array(0);
  levelOf = new Int32Array(0);
  cause = new Int32Array(0);
  data = new Int32Array(0);
  reasonEnd = new Int32Array(0);
  newBound = new Float64Array(0);
  oldBound = new Float64Array(0);
  previous = new Int32Array(0);

  level = 0;
  readonly facts = new Facts();
  /** Literals made true and views raised (`~view`) whose watchers have yet to hear of it. */
  readonly changes = new IntStack();

  private readonly boundLiterals: BoundLiterals[] = [];
  private readonly branchOnBounds: boolean[] = [];
  private readonly levelStarts: number[] = [];
  private readonly levelFacts: number[] = [];
  private readonly recycled: number[] = [];

  constructor(
    private readonly order: ActivityOrder,
    private readonly initialActivity: () => number,
  ) {
    this.assign(this.newBool(false), DECISION, 0);
  }

  newBool(branch: boolean): Lit {
    const variable = this.recycled.pop() ?? this.boolCount++;
    if (variable === this.eventOf.length) {
      const length = 2 * variable + 16;
      this.truth = resized(this.truth, 2 * length);
      this.litView = resized(this.litView, 2 * length, -1);
      this.litBound = resized(this.litBound, 2 * length);
      this.eventOf = resized(this.eventOf, length);
      this.phase = resized(this.phase, length);
      this.transient = resized(this.transient, length);
    }
    const lit = 2 * variable;
    this.truth[lit] = this.truth[lit + 1] = 0;
    this.litView[lit] = this.litView[lit + 1] = -1;
    this.phase[variable] = 1;
    this.transient[variable] = 0;
    this.order.add(variable, branch, this.initialActivity());
    return lit;
  }

  newInt(min: number, max: number, branchOnBounds: boolean): IntVar {
    const x = this.viewCount;
    this.viewCount += 2;
    if (x === this.lower.length) {
      const length = 2 * x + 16;
      this.lower = resized(this.lower, length);
      this.rootLower = resized(this.rootLower, length);
      this.lastEvent = resized(this.lastEvent, length, ROOT);
    }
    this.lower[x] = this.rootLower[x] = min + 0;
    this.lower[x + 1] = this.rootLower[x + 1] = 0 - max;
    this.boundLiterals.push(new BoundLiterals());
    this.branchOnBounds.push(branchOnBounds);
    return x;
  }

  /** The literal `view >= bound`, made if need be. Unless `lasting`, it lives only while a clause holds it. */
  boundLiteral(view: IntVar, bound: number, lasting: boolean): Lit {
    if (bound <= this.rootLower[view]) return TRUE;
    if (bound > -this.rootLower[view ^ 1]) return FALSE;
    const sign = view & 1;
    const value = sign === 0 ? bound : 1 - bound;
    const known = this.boundLiterals[view >> 1];
    const place = known.placeOf(value);
    if (place === known.values.length || known.values[place] !== value) this.addBoundLiteral(view ^ sign, value, place);
    const lit = known.lits[place];
    if (lasting) this.transient[lit >> 1] = 0;
    return lit ^ sign;
  }

  private addBoundLiteral(x: IntVar, value: number, place: number): void {
    const lit = this.newBool(this.branchOnBounds[x >> 1]);
    this.transient[lit >> 1] = 1;
    this.litView[lit] = x;
    this.litBound[lit] = value;
    this.litView[lit + 1] = x + 1;
    this.litBound[lit + 1] = 1 - value;
    const truth = this.lower[x] >= value ? 1 : -this.lower[x + 1] < value ? -1 : 0;
    this.truth[lit] = truth;
    this.truth[lit + 1] = -truth;
    if (truth > 0) this.eventOf[lit >> 1] = this.eventFor(x, value);
    if (truth < 0) this.eventOf[lit >> 1] = this.eventFor(x + 1, 1 - value);
    this.boundLiterals[x >> 1].insert(place, value, lit, truth);
  }

  /** Frees the transient variables that `used` does not mark. Only at the root. */
  recycle(used: Uint8Array): void {
    const keep = (lit: Lit): boolean => {
      const variable = lit >> 1;
      if (this.transient[variable] === 0 || used[variable] === 1) return true;
      this.order.remove(variable);
      // It counts as assigned until it is used again, so that nothing branches on it.
      this.truth[lit] = 1;
      this.truth[lit + 1] = -1;
      this.recycled.push(variable);
      return false;
    };
    for (const known of this.boundLiterals) known.retain(keep);
  }

  /** The first event that made `view >= bound` hold, as it must now. */
  eventFor(view: IntVar, bound: number): number {
    if (bound <= this.rootLower[view]) return ROOT;
    let event = this.lastEvent[view];
    while (this.oldBound[event] >= bound) event = this.previous[event];
    return event;
  }

  /** The lower bound that `view` had just before `event`. */
  lowerBefore(view: IntVar, event: number): number {
    let bound = this.lower[view];
    for (let at = this.lastEvent[view]; at >= event; at = this.previous[at]) bound = this.oldBound[at];
    return bound;
  }

  /** Makes an unassigned literal true. */
  assign(lit: Lit, cause: number, data: number): void {
    const view = this.litView[lit];
    if (view >= 0) this.raise(view, this.litBound[lit], cause, data);
    else this.settle(lit, this.record(lit, cause, data));
  }

  /** Raises a lower bound, to no more than the upper. */
  raise(view: IntVar, bound: number, cause: number, data: number): void {
    const event = this.record(~view, cause, data);
    if (event === ROOT) this.rootLower[view] = bound;
    else {
      this.newBound[event] = bound;
      this.oldBound[event] = this.lower[view];
      this.previous[event] = this.lastEvent[view];
      this.lastEvent[view] = event;
    }
    this.lower[view] = bound;
    this.changes.push(~view);
    const known = this.boundLiterals[view >> 1];
    const { values, lits } = known;
    if ((view & 1) === 0) {
      let at = known.firstOpen;
      for (const end = known.firstFalse; at < end && values[at] <= bound; at++) this.settle(lits[at], event);
      known.firstOpen = at;
    } else {
      let at = known.firstFalse;
      for (const end = known.firstOpen; at > end && values[at - 1] > -bound; at--) this.settle(lits[at - 1] ^ 1, event);
      known.firstFalse = at;
    }
  }

  private settle(lit: Lit, event: number): void {
    this.truth[lit] = 1;
    this.truth[lit ^ 1] = -1;
    this.eventOf[lit >> 1] = event;
    this.changes.push(lit);
  }

  private unsettle(lit: Lit): void {
    this.truth[lit] = 0;
    this.truth[lit ^ 1] = 0;
    this.phase[lit >> 1] = lit & 1;
    this.order.release(lit >> 1);
  }

  private record(code: number, cause: number, data: number): number {
    if (this.level === 0) return ROOT;
    const event = this.size++;
    if (event === this.code.length) this.growEvents(2 * event + 16);
    this.code[event] = code;
    this.levelOf[event] = this.level;
    this.cause[event] = cause;
    this.data[event] = data;
    return event;
  }

  private growEvents(length: number): void {
    this.code = resized(this.code, length);
    this.levelOf = resized(this.levelOf, length);
    this.cause = resized(this.cause, length);
    this.data = resized(this.data, length);
    this.reasonEnd = resized(this.reasonEnd, length);
    this.newBound = resized(this.newBound, length);
    this.oldBound = resized(this.oldBound, length);
    this.previous = resized(this.previous, length);
  }

  /** Keeps the facts just stated as the reason of the newest event. */
  storeReason(): void {
    const facts = this.facts;
    if (this.level === 0) facts.dropUnstored();
    else {
      this.data[this.size - 1] = facts.stored;
      this.reasonEnd[this.size - 1] = facts.stored = facts.size;
    }
  }

  /** Whether this level has raised bounds far more often than any propagation that is going to end soon. */
  isLevelOverlong(): boolean {
    if (this.size < LONG_LEVEL) return false;
    const start = this.levelStarts[this.level - 1];
    return this.size - start > LONG_LEVEL + this.boolCount + 8 * this.viewCount && this.cause[start] === DECISION;
  }

  /** The decisions in force, as facts. */
  decisions(): [code: number, bound: number][] {
    const events = new Set(this.levelStarts.slice(0, this.level));
    return [...events]
      .filter((event) => this.cause[event] === DECISION)
      .map((event) => [this.code[event], this.newBound[event]]);
  }

  openLevel(): void {
    this.levelStarts[this.level] = this.size;
    this.levelFacts[this.level++] = this.facts.stored;
  }

  /** Undoes every level above `level`, which must be below the present one. */
  backtrack(level: number): void {
    const start = this.levelStarts[level];
    for (let event = this.size - 1; event >= start; event--) {
      const code = this.code[event];
      if (code >= 0) this.unsettle(code);
      else if (this.previous[event] < start) this.undoBound(~code, event);
    }
    this.size = start;
    this.level = level;
    this.facts.size = this.facts.stored = this.levelFacts[level];
    this.changes.size = 0;
  }

  private undoBound(view: IntVar, event: number): void {
    const bound = this.oldBound[event];
    this.lower[view] = bound;
    this.lastEvent[view] = this.previous[event];
    const known = this.boundLiterals[view >> 1];
    const { values, lits } = known;
    if ((view & 1) === 0) {
      let at = known.firstOpen;
      for (; at > 0 && values[at - 1] > bound; at--) this.unsettle(lits[at - 1]);
      known.firstOpen = at;
    } else {
      let at = known.firstFalse;
      for (; at < values.length && values[at] <= -bound; at++) this.unsettle(lits[at] ^ 1);
      known.firstFalse = at;
    }
  }
}
