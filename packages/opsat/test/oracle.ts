import { expect } from 'vitest';
import { seededRandom } from '../src/core/random.js';
import { Engine, not, TRUE } from '../src/index.js';

/** `EFFORT=20 npm test` runs twenty times the cases. */
export const EFFORT = Number(process.env.EFFORT ?? 1);

export function dice(seed) {
  const random = seededRandom(seed);
  const int = (min, max) => min + Math.floor(random() * (max - min + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const list = (length, make) => Array.from({ length }, (_, i) => make(i));
  return { int, pick, list, chance: (odds) => random() < odds };
}

export function* assignments(domains, values = []) {
  if (values.length === domains.length) return yield values;
  const [min, max] = domains[values.length];
  for (let value = min; value <= max; value++) yield* assignments(domains, [...values, value]);
}

/**
 * An engine that checks every deduction as it is made: each stated fact must hold, and every solution that meets the
 * facts must meet the conclusion. It also asks for each lazy reason at once, for a bound picked at random.
 */
class AuditedEngine extends Engine {
  stated = [];
  theories = [];
  audits = 0;
  meanings = new Map([[TRUE, () => true]]);

  atLeast(x, value) {
    const lit = super.atLeast(x, value);
    if (lit > 1) this.meanings.set(lit, this.bound(x, value));
    return lit;
  }

  equals(x, value) {
    const lit = super.equals(x, value);
    const [above, below] = [this.bound(x, value), this.bound(x ^ 1, -value)];
    if (lit > 1 && !this.meaning(lit)) this.meanings.set(lit, above && ((s) => above(s) && below(s)));
    return lit;
  }

  /** Undefined for a variable that a constraint made for itself, of which the oracle knows nothing. */
  bound(view, value) {
    if (this.rootMin(view) === this.rootMax(view) && view >> 1 >= this.known) return () => this.rootMin(view) >= value;
    return view >> 1 < this.known ? (s) => (view & 1 ? -s[view >> 1] : s[view >> 1]) >= value : undefined;
  }

  meaning(lit) {
    const opposite = this.meanings.get(lit ^ 1);
    return this.meanings.get(lit) ?? (opposite && ((s) => !opposite(s)));
  }

  addTheory(theory, priority) {
    const id = super.addTheory(theory, priority);
    this.theories[id] = theory;
    return id;
  }

  because(lit) {
    if (!this.isTrue(lit)) throw new Error('A reason names a literal that is not true');
    this.stated.push(this.meaning(lit));
    if (!this.rehearsing) super.because(lit);
  }

  becauseMin(x, value) {
    if (!(this.min(x) >= value)) throw new Error('A reason names a bound that does not hold');
    this.stated.push(this.bound(x, value));
    if (!this.rehearsing) super.becauseMin(x, value);
  }

  becauseMax(x, value) {
    this.becauseMin(x ^ 1, -value);
  }

  audit(conclusion, theory, data, view, bound) {
    if (theory >= 0) {
      this.stated = [];
      this.rehearsing = true;
      this.explainNow(theory, data, view, bound);
      this.rehearsing = false;
    } else this.stated = this.stated.slice(this.stated.length - (this.facts.size - this.facts.stored));
    const facts = this.stated;
    this.stated = [];
    if (!conclusion || facts.includes(undefined)) return;
    this.audits++;
    const witness = this.solutions.find((s) => !conclusion(s) && facts.every((fact) => fact(s)) && this.open(s));
    if (witness) throw new Error(`A reason does not imply its conclusion at ${witness}`);
  }

  /** Reasons leave out what holds at the root. */
  open(solution) {
    return (
      solution.every((value, i) => value >= this.rootMin(2 * i) && value <= this.rootMax(2 * i)) &&
      !this.found.has(`${solution}`)
    );
  }

  imply(lit, theory, data) {
    if (!this.isTrue(lit)) this.audit(this.meaning(lit), theory, data, -1, 0);
    return super.imply(lit, theory, data);
  }

  setMin(x, value, theory, data) {
    if (value > this.min(x)) {
      const bound = theory >= 0 ? this.dice.int(this.min(x) + 1, Math.min(value, this.max(x) + 1)) : value;
      this.audit(this.bound(x, bound), theory, data, x, bound);
    }
    return super.setMin(x, value, theory, data);
  }

  fail() {
    this.audit(() => false);
    return false;
  }
}

/**
 * Holds a constraint against brute force. `make(dice)` gives `{ domains, post(engine, variables), holds(values) }`.
 * The search makes random decisions, pauses often, and must list exactly the assignments that hold. With `late`,
 * every other case posts the constraint in the middle of the search.
 */
export function agreesWithBruteForce(make, { cases = 100, audited = true, late = false } = {}) {
  cases *= EFFORT;
  const reached = { satisfiable: 0, constrained: 0, audits: 0 };
  for (let seed = 1; seed <= cases; seed++) {
    const random = dice(seed);
    const { domains, post, holds } = make(random);
    const all = [...assignments(domains)];
    const solutions = all.filter(holds);
    const found = new Set();
    const engine = Object.assign(new AuditedEngine({ seed }), {
      solutions,
      found,
      dice: random,
      known: domains.length,
    });
    const xs = domains.map(([min, max]) => engine.newInt(min, max));
    let posted = false;
    const postOnce = () => {
      if (!posted) post(engine, xs);
      posted = true;
      return true;
    };
    if (late && seed % 2 === 0)
      engine.addTheory({
        propagate: () => engine.level < seed % 7 || postOnce(),
        check: postOnce,
        save: () => engine.wake(0),
      });
    else postOnce();
    engine.brancher = () => {
      const x = random.pick(xs) ^ random.int(0, 1);
      return engine.atLeast(x, random.int(engine.min(x), engine.max(x)));
    };
    for (let status = engine.search(5); status !== 'unsatisfiable'; status = engine.search(5)) {
      if (status === 'paused') continue;
      const values = xs.map((x) => engine.min(x));
      if (found.has(`${values}`)) throw new Error(`Seed ${seed} repeats ${values}`);
      found.add(`${values}`);
      engine.addClause(xs.flatMap((x, i) => [not(engine.atLeast(x, values[i])), not(engine.atMost(x, values[i]))]));
      if (random.chance(0.2)) engine.restart();
    }
    expect([...found].sort(), `seed ${seed}`).toEqual(solutions.map(String).sort());
    if (solutions.length > 0) reached.satisfiable++;
    if (solutions.length < all.length) reached.constrained++;
    reached.audits += engine.audits;
  }
  expect(reached.satisfiable).toBeGreaterThan(cases / 5);
  expect(reached.constrained).toBeGreaterThan(cases / 5);
  if (audited) expect(reached.audits).toBeGreaterThan(cases / 2);
}
