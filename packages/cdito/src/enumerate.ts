import { movesBetween } from './moves.js';
import { OrderSearch } from './search.js';
import type { Order, OrderingProblem, Statistics } from './types.js';
import type { Method } from './walk.js';

/**
 * Conflict-directed incremental total ordering: lists, lazily and once each, the orders that satisfy the clauses and
 * pass the check. It jumps over those that show a known conflict.
 */
export function cdito<Event>(problem: OrderingProblem<Event>): Generator<Order<Event>, Statistics, void> {
  return enumerate(problem, 'cdito');
}

/** Incremental total ordering: the same orders as `cdito`, in the same sequence, without the use of conflicts. */
export function ito<Event>(problem: OrderingProblem<Event>): Generator<Order<Event>, Statistics, void> {
  return enumerate(problem, 'ito');
}

function* enumerate<Event>(problem: OrderingProblem<Event>, method: Method): Generator<Order<Event>, Statistics, void> {
  let previous = [...problem.events];
  const search = new OrderSearch({ ...problem, events: previous }, method);
  for (let order = search.next(); order; order = search.next()) {
    const verdict = problem.check ? problem.check(order) : true;
    if (verdict === true) {
      // The check has seen orders that the caller has not, so each gets moves of its own.
      const moves = problem.check ? movesBetween(previous, order.events) : order.moves;
      previous = [...order.events];
      yield { events: order.events, moves };
    } else if (Array.isArray(verdict)) {
      for (const conflict of verdict) search.learn(conflict);
    } else if (verdict !== false) {
      throw new TypeError('a check returns true, false or a list of conflicts; for an async one, use OrderSearch');
    }
  }
  return search.statistics;
}
