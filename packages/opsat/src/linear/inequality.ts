import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { Differences } from './differences.js';

/** In place of a term's index: the deduction is that the condition is false. */
const CONDITION = -1;
/** Pushes for each term, in one round of propagation, that are taken for a sign of creep. */
const PATIENCE = 64;

/** `condition → Σ weights[i] · views[i] <= bound`, with positive weights, on bounds. */
export class Inequality implements Theory {
  private readonly id: number;
  /** How often it has tightened a bound since the last decision or conflict, which `step` counts. */
  private pushes = 0;
  private step = -1;
  private earlierMins: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly weights: readonly number[],
    private readonly views: readonly IntVar[],
    private readonly bound: number,
    private readonly condition: Lit,
  ) {
    this.id = engine.addTheory(this, views.length <= 3 ? 0 : 1);
    for (const view of views) engine.watchMin(view, this.id);
    if (condition !== TRUE) engine.watchLit(condition, this.id);
  }

  propagate(): boolean {
    const { engine, weights, views, condition } = this;
    if (engine.isFalse(condition)) return true;
    engine.charge(0.012 * views.length);
    let slack = this.bound;
    for (let i = 0; i < views.length; i++) slack -= weights[i] * engine.min(views[i]);
    if (slack < 0) return engine.imply(condition ^ 1, this.id, CONDITION);
    if (!engine.isTrue(condition)) return true;
    for (let i = 0; i < views.length; i++) {
      const min = engine.min(views[i]);
      if (weights[i] * (engine.max(views[i]) - min) <= slack) continue;
      if (!engine.setMax(views[i], min + Math.floor(slack / weights[i]), this.id, i)) return false;
      this.watchForCreep(i);
    }
    return true;
  }

  /**
   * Around a cycle of inequalities, bounds can chase each other across a wide domain in tiny steps. So if one term
   * keeps pushing another, their difference, given the rest, goes to the graph that finds such cycles.
   */
  private watchForCreep(pushed: number): void {
    const { engine, weights, views } = this;
    const step = engine.statistics.decisions + engine.statistics.conflicts;
    this.pushes = step === this.step ? this.pushes + 1 : 0;
    this.step = step;
    const patience = PATIENCE * views.length;
    if (this.pushes === patience) this.earlierMins = views.map((view) => engine.min(view));
    if (this.pushes < 2 * patience || this.pushes >= 2 * patience + views.length) return;
    const pusher = views.findIndex(
      (view, i) => i !== pushed && weights[i] === weights[pushed] && engine.min(view) > this.earlierMins[i],
    );
    if (pusher < 0) return;
    const active = engine.newBool(false);
    const clause = [active, this.condition ^ 1];
    let room = this.bound;
    for (const [i, view] of views.entries()) {
      if (i === pushed || i === pusher) continue;
      clause.push(engine.atLeast(view, engine.min(view)) ^ 1);
      room -= weights[i] * engine.min(view);
    }
    engine.addClause(clause);
    engine.shared(Differences).add(views[pusher], views[pushed] ^ 1, 0 - Math.floor(room / weights[pushed]), active);
  }

  /** The sum would pass the bound with room to spare. That room goes to leaving out terms, then to weakening one. */
  explain(term: number, _view: IntVar, negatedMax: number): void {
    const { engine, weights, views } = this;
    let spare = -this.bound - 1;
    for (let i = 0; i < views.length; i++) {
      spare += weights[i] * (i === term ? 1 - negatedMax : engine.minBefore(views[i]));
    }
    if (term !== CONDITION) engine.because(this.condition);
    let held = -1;
    for (let i = views.length - 1; i >= 0; i--) {
      if (i === term) continue;
      const min = engine.minBefore(views[i]);
      const gain = weights[i] * (min - engine.rootMin(views[i]));
      if (gain <= spare) spare -= gain;
      else if (held < 0) held = i;
      else engine.becauseMin(views[i], min);
    }
    if (held >= 0) engine.becauseMin(views[held], engine.minBefore(views[held]) - Math.floor(spare / weights[held]));
    engine.charge(0.03 * views.length);
  }
}
