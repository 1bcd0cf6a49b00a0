import { resized } from './arrays.js';
import type { Lit } from './literal.js';
import { PairLists } from './pair-lists.js';
import { BINARY, CLAUSE, type Trail } from './trail.js';

// A clause is a header and then its literals, of which the first two are watched.
const SIZE = 0;
/** The number of decision levels in a learned clause; 0 for a clause of the problem, -1 for one to be deleted. */
const GLUE = 1;
/** The number of the conflict in which it last took part. */
const LAST_USED = 2;
/** Where the last search for a new watch ended (Gent, 2013). */
const RESUME = 3;
export const HEADER = 4;

/** In place of a clause in a watch: the clause is binary, and the blocker is its other literal. */
const NO_CLAUSE = -1;
const GLUE_KEPT = 2;

/** All clauses in one arena, with unit propagation over two watched literals and blockers. */
export class Clauses {
  arena = new Int32Array(256);
  /** How many learned clauses may be deleted. */
  deletable = 0;
  /** How many watches and literals propagation has looked at. */
  steps = 0;
  /** The first of the trail's changes that has not been propagated. */
  head = 0;
  private used = 0;
  /** By literal: the (clause, blocker) pairs to visit when it turns false. */
  private readonly watches = new PairLists();

  constructor(private readonly trail: Trail) {}

  /** Stores a clause of two or more literals, and watches the first two. */
  add(lits: ArrayLike<Lit>, size: number, glue: number, now: number): number {
    const clause = this.used;
    this.used += HEADER + size;
    if (this.used > this.arena.length) this.arena = resized(this.arena, this.used + (this.used >> 1));
    const arena = this.arena;
    arena[clause + SIZE] = size;
    arena[clause + GLUE] = size === 2 ? 0 : glue;
    arena[clause + LAST_USED] = now;
    arena[clause + RESUME] = 2;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = lits[i];
    if (size > 2 && glue > GLUE_KEPT) this.deletable++;
    this.watches.reserve(2 * this.trail.boolCount);
    this.watch(clause);
    return clause;
  }

  /** Makes the first literal of a clause true, as all its others are false. */
  assertFirst(clause: number): void {
    const arena = this.arena;
    if (arena[clause + SIZE] === 2) this.trail.assign(arena[clause + HEADER], BINARY, arena[clause + HEADER + 1] ^ 1);
    else this.trail.assign(arena[clause + HEADER], CLAUSE, clause);
  }

  touch(clause: number, now: number): void {
    this.arena[clause + LAST_USED] = now;
  }

  private watch(clause: number): void {
    const arena = this.arena;
    const reference = arena[clause + SIZE] === 2 ? NO_CLAUSE : clause;
    this.watches.push(arena[clause + HEADER], reference, arena[clause + HEADER + 1]);
    this.watches.push(arena[clause + HEADER + 1], reference, arena[clause + HEADER]);
  }

  /** Propagates to a fixed point. On a conflict it states the facts that clash, and returns false. */
  propagate(now: number): boolean {
    const { trail, watches, arena } = this;
    const { truth, changes } = trail;
    watches.reserve(2 * trail.boolCount);
    const spans = watches.spans;
    let pool = watches.pool;
    let steps = 0;
    let consistent = true;
    while (consistent && this.head < changes.size) {
      const change = changes.items[this.head++];
      if (change < 0) continue;
      const falsified = change ^ 1;
      const end = spans[3 * falsified + 1];
      let read = spans[3 * falsified];
      let write = read;
      steps += 2 + ((end - read) >> 1);
      while (read < end) {
        const clause = pool[read];
        const blocker = pool[read + 1];
        read += 2;
        pool[write] = clause;
        pool[write + 1] = blocker;
        write += 2;
        if (truth[blocker] > 0) continue;
        if (clause === NO_CLAUSE) {
          if (truth[blocker] === 0) {
            trail.assign(blocker, BINARY, change);
            continue;
          }
          trail.facts.push(change, 0);
          trail.facts.push(blocker ^ 1, 0);
          consistent = false;
          break;
        }
        const first = clause + HEADER;
        const other = arena[first] ^ arena[first + 1] ^ falsified;
        pool[write - 1] = other;
        if (truth[other] > 0) continue;
        const stop = first + arena[clause + SIZE];
        const resume = first + arena[clause + RESUME];
        let at = resume;
        while (at < stop && truth[arena[at]] < 0) at++;
        if (at === stop) {
          at = first + 2;
          while (at < resume && truth[arena[at]] < 0) at++;
          if (at === resume) at = stop;
        }
        steps += 4;
        arena[first] = other;
        if (at < stop) {
          const replacement = arena[at];
          arena[clause + RESUME] = at - first;
          arena[first + 1] = replacement;
          arena[at] = falsified;
          write -= 2;
          watches.push(replacement, clause, other);
          pool = watches.pool;
          continue;
        }
        arena[first + 1] = falsified;
        if (truth[other] === 0) {
          trail.assign(other, CLAUSE, clause);
          continue;
        }
        for (let i = first; i < stop; i++) trail.facts.push(arena[i] ^ 1, 0);
        arena[clause + LAST_USED] = now;
        consistent = false;
        break;
      }
      while (read < end) pool[write++] = pool[read++];
      spans[3 * falsified + 1] = write;
    }
    this.steps += steps;
    return consistent;
  }

  /**
   * Deletes the worse half of the learned clauses, drops what the root has settled, and compacts the rest. Only at
   * the root's fixed point, where no clause is a reason. Returns a mark for each variable still in a clause.
   */
  reduce(now: number): Uint8Array {
    this.condemn(now);
    const { arena, trail } = this;
    const truth = trail.truth;
    const inUse = new Uint8Array(trail.boolCount);
    const watchers = new Int32Array(2 * trail.boolCount);
    let write = 0;
    this.deletable = 0;
    for (let read = 0; read < this.used; ) {
      const start = read + HEADER;
      const glue = arena[read + GLUE];
      const lastUsed = arena[read + LAST_USED];
      read = start + arena[read + SIZE];
      let keep = glue >= 0;
      for (let i = start; keep && i < read; i++) keep = truth[arena[i]] <= 0;
      if (!keep) continue;
      let size = 0;
      for (let i = start; i < read; i++) {
        if (truth[arena[i]] < 0) continue;
        inUse[arena[i] >> 1] = 1;
        arena[write + HEADER + size++] = arena[i];
      }
      arena[write + SIZE] = size;
      arena[write + GLUE] = size === 2 ? 0 : glue;
      arena[write + LAST_USED] = lastUsed;
      arena[write + RESUME] = 2;
      if (arena[write + GLUE] > GLUE_KEPT) this.deletable++;
      watchers[arena[write + HEADER]]++;
      watchers[arena[write + HEADER + 1]]++;
      write += HEADER + size;
    }
    this.steps += this.used;
    this.used = write;
    this.watches.reserve(watchers.length);
    this.watches.reset(watchers);
    for (let clause = 0; clause < write; clause += HEADER + arena[clause + SIZE]) this.watch(clause);
    return inUse;
  }

  /** A clause is the worse the longer it has lain idle, the more levels it spans and, above all, the longer it is. */
  private condemn(now: number): void {
    const arena = this.arena;
    const cube = (size: number): number => size * size * size;
    const badness = (clause: number): number =>
      (now - arena[clause + LAST_USED] + 50) * arena[clause + GLUE] * cube(arena[clause + SIZE]);
    const candidates: number[] = [];
    for (let clause = 0; clause < this.used; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + GLUE] > GLUE_KEPT) candidates.push(clause);
    }
    const median = Float64Array.from(candidates, badness).sort()[candidates.length >> 1];
    for (const clause of candidates) if (badness(clause) >= median) arena[clause + GLUE] = -1;
  }
}
