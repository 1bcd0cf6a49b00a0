import { Agenda } from './agenda.js';
import { Analysis } from './analysis.js';
import { Branching } from './branching.js';
import { Clauses } from './clauses.js';
import { type Lit, NO_LIT } from './literal.js';
import { ActivityOrder } from './order.js';
import { seededRandom } from './random.js';
import { type RestartPolicy, Restarts } from './restarts.js';
import { DECISION, ROOT, STORED, Trail } from './trail.js';

export interface EngineOptions {
  /** Breaks ties between variables. With 0, the default, they go by order of creation. */
  seed?: number;
  restarts?: RestartPolicy;
  /** The fewest conflicts between restarts. By default 100, or 500 while there are only clauses. */
  restartInterval?: number;
  /** What is left of a variable's activity after one conflict. */
  decay?: number;
  /** Sees each learned clause, for tests. Read its bound literals at once, with `boundOf`: they may be recycled. */
  onLearn?: (clause: Lit[]) => void;
}

export interface Statistics {
  conflicts: number;
  decisions: number;
  /** Runs of a theory's `propagate`. */
  propagations: number;
  restarts: number;
}

export type SearchStatus = 'satisfiable' | 'unsatisfiable' | 'paused';

// What a step of each kind costs, in units of about a microsecond.
const CLAUSE_STEP = 0.006;
const ANALYSIS_STEP = 0.02;
const THEORY_STEP = 0.05;
const DECISION_STEP = 0.3;

const FIRST_CLAUSE_LIMIT = 2000;
const CLAUSE_LIMIT_STEP = 100;
const MAX_CLAUSE_LIMIT = 60_000;

/** The loop of conflict-driven clause learning. It can stop between any two steps, and go on from there. */
export class Search {
  readonly order = new ActivityOrder();
  readonly agenda = new Agenda();
  readonly trail: Trail;
  readonly analysis: Analysis;
  readonly branching: Branching;
  readonly statistics: Statistics = { conflicts: 0, decisions: 0, propagations: 0, restarts: 0 };
  assumptions: readonly Lit[] = [];
  core: Lit[] = [];
  brancher: (() => Lit) | undefined;
  charged = 0;
  /** Counts what has been added, so that a final check that adds something is noticed. */
  additions = 0;

  private readonly clauses: Clauses;
  private readonly restarts: Restarts;
  private readonly decay: number;
  private readonly onLearn: EngineOptions['onLearn'];
  /** Clauses that wait for a point at which the search may backjump. */
  private readonly pending: Lit[][] = [];
  private nextPending = 0;
  private clauseLimit = FIRST_CLAUSE_LIMIT;
  private refuted = false;

  constructor({ seed = 0, restarts = 'luby', restartInterval, decay = 0.95, onLearn }: EngineOptions) {
    const random = seededRandom(seed);
    this.trail = new Trail(this.order, seed === 0 ? () => 0 : () => 1e-6 * random());
    this.clauses = new Clauses(this.trail);
    this.analysis = new Analysis(this.trail, this.clauses, this.order, this.agenda.theories);
    this.branching = new Branching(this.trail, this.order);
    this.restarts = new Restarts(restarts, restartInterval);
    this.decay = decay;
    this.onLearn = onLearn;
  }

  get work(): number {
    return this.charged + CLAUSE_STEP * this.clauses.steps + ANALYSIS_STEP * this.analysis.steps;
  }

  /** Takes a clause over. One that needs no backjump goes in at once. */
  addClause(lits: Lit[]): void {
    const { truth } = this.trail;
    this.additions++;
    if (!this.simplify(lits)) return;
    if (lits.length >= 2 && truth[lits[0]] === 0 && truth[lits[1]] === 0) this.clauses.add(lits, lits.length, 0, 0);
    else if (lits.length === 1 && this.trail.level === 0) this.trail.assign(lits[0], DECISION, 0);
    else this.pending.push(lits);
  }

  backtrack(level: number): void {
    if (level >= this.trail.level) return;
    this.charged += 0.02 * this.trail.size;
    this.trail.backtrack(level);
    this.charged -= 0.02 * this.trail.size;
    this.clauses.head = 0;
    this.branching.rewind();
    this.agenda.restore(level);
  }

  run(budget: number): SearchStatus {
    const limit = this.work + budget;
    this.core = [];
    while (!this.refuted) {
      if (!this.propagate(limit)) this.resolveConflict();
      else if (this.work > limit) return 'paused';
      else if (this.clauses.deletable >= this.clauseLimit) this.reduce();
      else if (this.restarts.takeDue(this.agenda.theories.length === 0)) {
        this.statistics.restarts++;
        this.backtrack(this.assumptions.length);
      } else if (this.trail.level < this.assumptions.length) {
        if (!this.assumeNext()) return 'unsatisfiable';
      } else if (!this.decide() && this.passesChecks()) return 'satisfiable';
      if (this.work > limit && !this.refuted) return 'paused';
    }
    return 'unsatisfiable';
  }

  /** Propagates until nothing more follows or the work passes `limit`. False on a conflict. */
  private propagate(limit: number): boolean {
    const { trail, clauses, agenda, statistics } = this;
    for (;;) {
      if (!clauses.propagate(statistics.conflicts)) return false;
      this.charged += 0.01 * agenda.announce(trail.changes);
      trail.changes.size = clauses.head = 0;
      if (this.pending.length > 0) {
        if (!this.attachPending()) return false;
      } else {
        const theory = agenda.next();
        if (theory === undefined) return true;
        statistics.propagations++;
        this.charged += THEORY_STEP;
        if (!theory.propagate()) return false;
      }
      if (trail.isLevelOverlong()) this.condenseLevel();
      if (this.work > limit) return true;
    }
  }

  /**
   * Keeps the memory of endless propagation bounded. It does the level again with one event for each bound, and the
   * decisions as its reason.
   */
  private condenseLevel(): void {
    const { trail } = this;
    const decisions = trail.decisions();
    const bounds = trail.lower.slice(0, trail.viewCount);
    const { level } = trail;
    this.backtrack(level - 1);
    this.openLevel();
    const [code, bound] = decisions[decisions.length - 1];
    if (code >= 0) trail.assign(code, DECISION, 0);
    else trail.raise(~code, bound, DECISION, 0);
    for (const [view, value] of bounds.entries()) {
      if (value <= trail.lower[view]) continue;
      for (const [fact, least] of decisions) trail.facts.push(fact, least);
      trail.raise(view, value, STORED, 0);
      trail.storeReason();
    }
  }

  /** Sorts a clause, and drops repeats and what is false at the root. False if the clause always holds. */
  private simplify(lits: Lit[]): boolean {
    const { truth, eventOf } = this.trail;
    lits.sort((a, b) => a - b);
    let size = 0;
    for (const lit of lits) {
      if (truth[lit] !== 0 && eventOf[lit >> 1] === ROOT) {
        if (truth[lit] > 0) return false;
      } else if (size > 0 && lits[size - 1] === (lit ^ 1)) return false;
      else if (size === 0 || lits[size - 1] !== lit) lits[size++] = lit;
    }
    lits.length = size;
    return true;
  }

  private attachPending(): boolean {
    const { trail, pending } = this;
    const lits = pending[this.nextPending++];
    if (this.nextPending === pending.length) pending.length = this.nextPending = 0;
    this.charged += 0.2 + 0.05 * lits.length;
    if (!this.simplify(lits)) return true;
    if (lits.length === 0) return false;
    if (lits.length === 1) {
      this.backtrack(0);
      trail.assign(lits[0], DECISION, 0);
      return true;
    }
    const falseSince = (lit: Lit): number => (trail.truth[lit] < 0 ? trail.levelOf[trail.eventOf[lit >> 1]] : 2 ** 30);
    lits.sort((a, b) => falseSince(b) - falseSince(a));
    const clause = this.clauses.add(lits, lits.length, 0, 0);
    if (trail.truth[lits[1]] >= 0 || trail.truth[lits[0]] > 0) return true;
    if (falseSince(lits[0]) === falseSince(lits[1])) {
      for (const lit of lits) trail.facts.push(lit ^ 1, 0);
      return false;
    }
    if (trail.truth[lits[0]] < 0) this.backtrack(falseSince(lits[1]));
    this.clauses.assertFirst(clause);
    return true;
  }

  private resolveConflict(): void {
    const { analysis, clauses, trail } = this;
    const now = ++this.statistics.conflicts;
    if (trail.level === 0 || !analysis.learn(now)) {
      this.refuted = true;
      return;
    }
    const { items, size } = analysis.clause;
    this.onLearn?.(Array.from(items.subarray(0, size)));
    this.backtrack(analysis.backjumpLevel);
    if (size === 1) trail.assign(items[0], DECISION, 0);
    else clauses.assertFirst(clauses.add(items, size, analysis.glue, now));
    this.order.decay(this.decay);
    this.restarts.onConflict(analysis.glue);
    this.charged += 1;
  }

  /** Goes to the root and, once that is at its fixed point, thins out the learned clauses. */
  private reduce(): void {
    if (this.trail.level > 0) {
      this.backtrack(0);
      return;
    }
    this.trail.recycle(this.clauses.reduce(this.statistics.conflicts));
    this.clauseLimit = Math.min(MAX_CLAUSE_LIMIT, this.clauseLimit + CLAUSE_LIMIT_STEP);
  }

  /** Assumption `i` is the decision of level `i + 1`. If it is false, this finds the core. */
  private assumeNext(): boolean {
    const { trail, assumptions } = this;
    const lit = assumptions[trail.level];
    if (trail.truth[lit] < 0) {
      const decisions = this.analysis.decisionsBehind(lit ^ 1).reverse();
      this.core = [...decisions.map((event) => assumptions[trail.levelOf[event] - 1]), lit];
      return false;
    }
    this.openLevel();
    if (trail.truth[lit] === 0) trail.assign(lit, DECISION, 0);
    return true;
  }

  private decide(): boolean {
    const additions = this.additions;
    let lit = this.brancher === undefined ? NO_LIT : this.brancher();
    // What the brancher added is propagated first, as a level must be complete before the next opens.
    if (this.additions !== additions && !this.atFixedPoint()) return true;
    if (lit === NO_LIT || this.trail.truth[lit] !== 0) lit = this.branching.pick();
    if (lit === NO_LIT) return false;
    this.statistics.decisions++;
    this.openLevel();
    this.trail.assign(lit, DECISION, 0);
    return true;
  }

  private atFixedPoint(): boolean {
    return this.pending.length === 0 && this.trail.changes.size === 0 && this.agenda.idle;
  }

  private openLevel(): void {
    this.charged += DECISION_STEP;
    this.trail.openLevel();
    this.agenda.save();
  }

  private passesChecks(): boolean {
    const additions = this.additions;
    for (const theory of this.agenda.checkers) {
      if (!theory.check()) {
        this.resolveConflict();
        return false;
      }
      if (this.additions !== additions || !this.atFixedPoint()) return false;
    }
    return true;
  }
}
