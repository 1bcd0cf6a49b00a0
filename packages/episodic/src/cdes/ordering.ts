import { OrderSearch, type Precedence } from '@amundsen/cdito';
import type { Problem } from '../model/problem.js';
import type { Statistics } from '../model/solution.js';
import type { Work } from '../model/work.js';
import type { Choice, Refutation } from './choice.js';
import { Isc, stateConflict } from './isc.js';
import { Itc, temporalConflict } from './itc.js';
import { blame, type Network } from './network.js';
import { gap, partialOrders } from './partial-orders.js';
import { orderOf, type Point, pointsOf, type Span } from './spans.js';
import type { Core, StateChecker } from './state-checker.js';

/** What stays the same through a run of an engine. */
export interface Context<State> {
  readonly problem: Problem<State>;
  readonly method: 'cdito' | 'ito';
  /** Without it, all events go into one order. */
  readonly decompose: boolean;
  readonly checker: StateChecker<State>;
  readonly statistics: Statistics;
}

/** Spans that must be ordered together, and what is known against them. */
export interface Part {
  readonly spans: Set<Span>;
  readonly cores: Set<Core>;
}

const STEPS_BETWEEN_PAUSES = 200;

/**
 * Lines 3 to 10 of Algorithm 1: finds a total order of a part that ITC and ISC both accept. The root of the tree is
 * the order of `times`, which is a schedule of `network`. The network is left as it was.
 */
export function* orderPart<State>(
  context: Context<State>,
  choice: Choice,
  network: Network,
  part: Part,
  times: readonly number[],
): Work<readonly Point[] | Refutation> {
  const points = pointsOf(part.spans, (a, b) => {
    const { min, max } = gap(network, a, b);
    return min > 0 || max < 0;
  });
  const root = orderOf(points, times);
  const implied = yield* partialOrders(network, root);
  const search = new OrderSearch({ events: root, clauses: implied.map((precedence) => [precedence]) }, context.method);
  for (const core of part.cores) search.learn(stateConflict(core, points));
  const itc = new Itc(network, root);
  const isc = new Isc(context.checker, choice, root);
  const episodes = new Set<number>();
  const modes = new Set([...part.cores].flatMap((core) => core.modes));

  for (let before = { orders: 0, work: 0 }; !search.exhausted; ) {
    const order = search.next(STEPS_BETWEEN_PAUSES);
    const now = search.statistics;
    context.statistics.orders += now.orders - before.orders;
    yield 10 + points.length + (now.work - before.work) / 100;
    before = now;
    if (!order) continue;

    itc.apply(order.moves);
    isc.apply(order.moves);
    const cycle = network.conflict();
    if (cycle) {
      blame(episodes, cycle.reasons);
      search.learn(temporalConflict(cycle, order.events));
      continue;
    }
    const cores = yield* isc.check();
    if (cores.length === 0) {
      itc.lift();
      return order.events;
    }
    for (const core of cores) {
      if (context.method === 'cdito') part.cores.add(core);
      for (const episode of core.modes) modes.add(episode);
      search.learn(stateConflict(core, points));
    }
  }
  itc.lift();
  blameShape(episodes, context.problem, network, part, implied);
  return { episodes, modes };
}

/** Adds the part's own episodes, and those whose bounds gave it its partial orders and its cuts. */
function blameShape(
  episodes: Set<number>,
  problem: Problem,
  network: Network,
  part: Part,
  implied: readonly Precedence<Point>[],
): void {
  for (const [before, after] of implied) blame(episodes, network.explain(before.event, after.event, 'min'));
  for (const { kind, index, start, end } of part.spans) {
    if (kind === 'condition' || !end) continue;
    episodes.add(index);
    blame(episodes, network.explain(problem.episodes[index].start, start.event, 'min'));
    blame(episodes, network.explain(end.event, problem.episodes[index].end, 'min'));
  }
}
