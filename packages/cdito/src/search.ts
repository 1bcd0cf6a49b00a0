import { movesBetween } from './moves.js';
import type { Conflict, Order, OrderingProblem, Statistics } from './types.js';
import { type Method, Walk } from './walk.js';

/**
 * A walk of the total-order tree that the caller drives. It suits a check that is asynchronous, and a search that
 * must be able to stop; otherwise `cdito` and `ito` are simpler.
 */
export class OrderSearch<Event> {
  readonly #events: readonly Event[];
  readonly #numbers = new Map<Event, number>();
  readonly #method: Method;
  readonly #walk: Walk;
  #previous: readonly Event[];

  constructor(problem: Omit<OrderingProblem<Event>, 'check'>, method: 'cdito' | 'ito' = 'cdito') {
    if (method !== 'cdito' && method !== 'ito')
      throw new RangeError(`the method is "cdito" or "ito", not ${nameOf(method)}`);
    this.#events = [...problem.events];
    for (const event of this.#events) {
      if (this.#numbers.has(event)) throw new RangeError(`the event ${nameOf(event)} is listed twice`);
      this.#numbers.set(event, this.#numbers.size + 1);
    }
    this.#previous = this.#events;
    this.#method = method;
    this.#walk = new Walk(this.#events.length, method);
    for (const clause of problem.clauses ?? []) {
      // No event precedes itself, so such a disjunct is false.
      const pairs = this.#pairs(clause).filter(([a, b]) => a !== b);
      this.#walk.relation.add(pairs.flatMap(([a, b]) => [b, a]));
    }
    const { onStep } = problem;
    if (!onStep) return;
    this.#walk.onMove = (move) => {
      const { i, j, level } = this.#walk.tree.state;
      onStep({ events: this.#current(), state: [i, j, level], move });
    };
  }

  /** No candidate is left. */
  get exhausted(): boolean {
    return this.#walk.exhausted;
  }

  get statistics(): Statistics {
    const { orders, candidates, satisfiability, tree, relation } = this.#walk;
    return { orders, candidates, satCalls: satisfiability.calls, work: tree.work + relation.work };
  }

  /** The next order that satisfies the clauses. Undefined if there is none, or none within `steps` iterations. */
  next(steps = Infinity): Order<Event> | undefined {
    const walk = this.#walk;
    const { calls } = walk.satisfiability;
    for (let step = 0; step < steps && !walk.exhausted; step++) {
      if (walk.step()) {
        const events = this.#current();
        const moves = movesBetween(this.#previous, events);
        this.#previous = events;
        return { events: [...events], moves };
      }
      // A call of MiniSat is worth many steps, so a caller who counts them gets a turn after each.
      if (steps < Infinity && walk.satisfiability.calls > calls) break;
    }
    return undefined;
  }

  /** Rules out every order that shows the conflict. ITO does not learn, and ignores it. */
  learn(conflict: Conflict<Event>): void {
    const pairs = this.#pairs(conflict).flat();
    if (this.#method === 'cdito') this.#walk.relation.add(pairs);
  }

  #current(): Event[] {
    const { order } = this.#walk.tree;
    return this.#events.map((_, index) => this.#events[order[index + 1] - 1]);
  }

  #pairs(precedences: Conflict<Event>): number[][] {
    if (!Array.isArray(precedences) || !precedences.every((pair) => Array.isArray(pair) && pair.length === 2)) {
      throw new TypeError('a clause or a conflict is a list of pairs, such as [[a, b], [c, d]]');
    }
    return precedences.map(([before, after]) => [this.#number(before), this.#number(after)]);
  }

  #number(event: Event): number {
    const number = this.#numbers.get(event);
    if (number === undefined) throw new RangeError(`unknown event ${nameOf(event)}`);
    return number;
  }
}

function nameOf(event: unknown): string {
  if (typeof event === 'string') return JSON.stringify(event);
  return typeof event === 'object' && event !== null ? '(an object)' : String(event);
}
