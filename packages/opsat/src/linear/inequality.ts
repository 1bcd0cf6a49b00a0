import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import type { Theory } from '../core/theory.js';
import { ROOT } from '../core/trail.js';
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
  private patience = 0;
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
    if (step !== this.step) {
      this.step = step;
      this.pushes = 0;
      this.patience = PATIENCE * views.length;
    }
    if (++this.pushes === this.patience) this.earlierMins = views.map((view) => engine.min(view));
    if (this.pushes < 2 * this.patience) return;
    // It looks at a few pushes in a row, to see each term that is pushed, and again later if the creep goes on.
    if (this.pushes === 2 * this.patience + views.length) this.patience *= 4;
    const pusher = views.findIndex(
      (view, i) => i !== pushed && weights[i] === weights[pushed] && engine.min(view) > this.earlierMins[i],
    );
    if (pusher < 0) return;
    const given = [this.condition];
    let room = this.bound;
    for (const [i, view] of views.entries()) {
      if (i === pushed || i === pusher) continue;
      given.push(engine.atLeast(view, engine.min(view)));
      room -= weights[i] * engine.min(view);
    }
    // A clause that the root makes a unit would restart the search, before the rest of the cycle is seen.
    const open = given.filter((lit) => engine.trail.eventOf[lit >> 1] !== ROOT);
    const active = open.length > 1 ? engine.newBool(false) : (open[0] ?? TRUE);
    if (open.length > 1) engine.addClause([active, ...open.map((lit) => lit ^ 1)]);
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
