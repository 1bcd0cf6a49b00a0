import { IntStack, resized } from './arrays.js';
import { type Clauses, HEADER } from './clauses.js';
import { type Lit, NO_LIT } from './literal.js';
import type { ActivityOrder } from './order.js';
import type { Theory } from './theory.js';
import { BINARY, CLAUSE, DECISION, ROOT, STORED, type Trail } from './trail.js';

// Marks on events.
const NEEDED = 1;
const IMPLIED = 2;
const NOT_IMPLIED = 4;

const MAX_DEPTH = 24;

/**
 * Turns a conflict into a clause: resolution to the first unique implication point, then recursive minimisation
 * (Sörensson and Biere, 2009). It works on events, and keeps for each bound the weakest value that the conflict
 * needs, so a bound gets a literal only if it ends up in the clause.
 */
export class Analysis {
  /** The learned clause: first the literal to assert, then one of the highest remaining level. */
  readonly clause = new IntStack();
  backjumpLevel = 0;
  glue = 0;
  /** The event whose reason a theory is stating. */
  explaining = 0;
  steps = 0;

  private marks = new Uint8Array(0);
  private needed = new Float64Array(0);
  /** By event: a literal for exactly the needed fact, if one was met. */
  private literal = new Int32Array(0);
  /** By view: the latest event on it in the clause, or `ROOT`. */
  private strongest = new Int32Array(0);
  private levelStamps = new Int32Array(0);
  private stamp = 0;
  private readonly marked = new IntStack();
  /** The needed events below the conflict's level. */
  private readonly earlier = new IntStack();
  private conflictLevel = 0;
  private open = 0;

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly order: ActivityOrder,
    private readonly theories: readonly Theory[],
  ) {}

  /** Learns from the facts just stated, which cannot all hold. False if they all hold at the root. */
  learn(now: number): boolean {
    const { trail } = this;
    const { facts } = trail;
    this.prepare();
    let event = ROOT;
    for (let i = facts.stored; i < facts.size; i++) event = Math.max(event, this.eventOfFact(i));
    if (event === ROOT) return false;
    this.conflictLevel = trail.levelOf[event];
    this.needStated();
    for (; ; event--) {
      if (this.marks[event] === 0) continue;
      if (--this.open === 0) break;
      if (this.literal[event] !== NO_LIT) this.order.bump(this.literal[event] >> 1, 1);
      if (trail.cause[event] === CLAUSE) this.clauses.touch(trail.data[event], now);
      this.stateReason(event, this.needed[event]);
      this.needStated();
    }
    this.minimise(event);
    this.buildClause(event);
    this.clearMarks();
    return true;
  }

  /** The decisions from which the true literal `lit` follows, as events. */
  decisionsBehind(lit: Lit): number[] {
    const { trail } = this;
    this.prepare();
    this.conflictLevel = -1;
    trail.facts.push(lit, 0);
    this.needStated();
    const decisions: number[] = [];
    for (let event = trail.size - 1; event >= 0; event--) {
      if (this.marks[event] === 0) continue;
      if (trail.cause[event] === DECISION) decisions.push(event);
      else {
        this.stateReason(event, this.needed[event]);
        this.needStated();
      }
    }
    this.clearMarks();
    return decisions;
  }

  private prepare(): void {
    const { code, lower, level } = this.trail;
    if (this.marks.length < code.length) {
      this.marks = new Uint8Array(code.length);
      this.needed = new Float64Array(code.length);
      this.literal = new Int32Array(code.length);
    }
    if (this.strongest.length < lower.length) this.strongest = resized(this.strongest, lower.length, ROOT);
    if (this.levelStamps.length <= level) this.levelStamps = resized(this.levelStamps, 2 * level + 2);
    this.earlier.size = 0;
    this.open = 0;
  }

  private clearMarks(): void {
    const { marked, marks } = this;
    for (let i = 0; i < marked.size; i++) marks[marked.items[i]] = 0;
    marked.size = 0;
  }

  private eventOfFact(place: number): number {
    const { trail } = this;
    const code = trail.facts.codes[place];
    return code >= 0 ? trail.eventOf[code >> 1] : trail.eventFor(~code, trail.facts.bounds[place]);
  }

  private boundOfFact(place: number): number {
    const { trail } = this;
    const code = trail.facts.codes[place];
    return code >= 0 ? trail.litBound[code] : trail.facts.bounds[place];
  }

  /** Pushes the facts that caused an event, or at least made it reach `bound`. */
  private stateReason(event: number, bound: number): void {
    const { trail } = this;
    const { facts } = trail;
    const cause = trail.cause[event];
    const data = trail.data[event];
    if (cause === CLAUSE) {
      const arena = this.clauses.arena;
      for (let i = data + HEADER + 1, end = data + HEADER + arena[data]; i < end; i++) facts.push(arena[i] ^ 1, 0);
    } else if (cause === BINARY) facts.push(data, 0);
    else if (cause === STORED) {
      for (let i = data; i < trail.reasonEnd[event]; i++) facts.push(facts.codes[i], facts.bounds[i]);
    } else {
      const code = trail.code[event];
      this.explaining = event;
      (this.theories[cause] as Required<Theory>).explain(data, code < 0 ? ~code : -1, bound);
    }
  }

  /** Moves the facts just stated into the conflict. */
  private needStated(): void {
    const { trail, marks, needed, literal } = this;
    const { facts } = trail;
    this.steps += 2 + facts.size - facts.stored;
    for (let i = facts.stored; i < facts.size; i++) {
      const event = this.eventOfFact(i);
      if (event === ROOT) continue;
      const code = facts.codes[i];
      const bound = this.boundOfFact(i);
      if (marks[event] === 0) {
        marks[event] = NEEDED;
        this.marked.push(event);
        if (trail.levelOf[event] === this.conflictLevel) this.open++;
        else this.earlier.push(event);
      } else if (bound < needed[event] || (bound === needed[event] && code < 0)) continue;
      needed[event] = bound;
      literal[event] = code >= 0 ? code : NO_LIT;
    }
    facts.dropUnstored();
  }

  /** Drops the earlier events that the others imply. */
  private minimise(pivot: number): void {
    const { earlier, strongest, levelStamps } = this;
    const { code, levelOf } = this.trail;
    const events = earlier.items;
    const count = earlier.size;
    this.stamp++;
    if (code[pivot] < 0) strongest[~code[pivot]] = pivot;
    for (let i = 0; i < count; i++) {
      const event = events[i];
      levelStamps[levelOf[event]] = this.stamp;
      if (code[event] < 0 && strongest[~code[event]] < event) strongest[~code[event]] = event;
    }
    let size = 0;
    for (let i = 0; i < count; i++) {
      const event = events[i];
      if (code[event] < 0 && strongest[~code[event]] !== event) continue;
      if (!this.followsFromClause(event, this.needed[event], 0)) events[size++] = event;
      else if (this.literal[event] !== NO_LIT) this.order.bump(this.literal[event] >> 1, 1);
    }
    earlier.size = size;
    const { marked } = this;
    for (let i = 0; i < marked.size; i++) if (code[marked.items[i]] < 0) strongest[~code[marked.items[i]]] = ROOT;
  }

  /** Whether the facts of the clause that come before `event` imply it. Looking only backwards rules out cycles. */
  private followsFromClause(event: number, bound: number, depth: number): boolean {
    const { trail, marks } = this;
    const { facts } = trail;
    if (trail.cause[event] === DECISION || depth > MAX_DEPTH) return false;
    const start = facts.size;
    this.stateReason(event, bound);
    const end = facts.size;
    this.steps += 2 + end - start;
    let follows = true;
    for (let i = start; follows && i < end; i++) {
      const antecedent = this.eventOfFact(i);
      if (antecedent === ROOT || (marks[antecedent] & IMPLIED) !== 0) continue;
      const code = trail.code[antecedent];
      if (code >= 0) {
        if ((marks[antecedent] & NEEDED) !== 0) continue;
      } else {
        const held = this.strongest[~code];
        if (held !== ROOT && held < event && this.needed[held] >= this.boundOfFact(i)) continue;
      }
      follows = (marks[antecedent] & NOT_IMPLIED) === 0 && this.levelStamps[trail.levelOf[antecedent]] === this.stamp;
      if (!follows) break;
      follows = this.followsFromClause(antecedent, trail.newBound[antecedent], depth + 1);
      if (marks[antecedent] === 0) this.marked.push(antecedent);
      marks[antecedent] |= follows ? IMPLIED : NOT_IMPLIED;
    }
    facts.size = start;
    return follows;
  }

  private buildClause(pivot: number): void {
    const { clause, earlier, levelStamps, trail } = this;
    clause.size = 0;
    this.addLiteral(pivot);
    this.backjumpLevel = 0;
    this.glue = 1;
    this.stamp++;
    for (let i = 0; i < earlier.size; i++) {
      const level = trail.levelOf[earlier.items[i]];
      const lit = this.addLiteral(earlier.items[i]);
      if (levelStamps[level] !== this.stamp) this.glue++;
      levelStamps[level] = this.stamp;
      if (level <= this.backjumpLevel) continue;
      this.backjumpLevel = level;
      clause.items[clause.size - 1] = clause.items[1];
      clause.items[1] = lit;
    }
  }

  private addLiteral(event: number): Lit {
    const { trail } = this;
    const known = this.literal[event];
    const lit = (known === NO_LIT ? trail.boundLiteral(~trail.code[event], this.needed[event], false) : known) ^ 1;
    this.order.bump(lit >> 1, 1);
    this.clause.push(lit);
    return lit;
  }
}
