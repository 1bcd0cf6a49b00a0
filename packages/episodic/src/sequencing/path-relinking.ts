// Tabu search from points between good schedules, after Peng, Lü and Cheng (2015).

import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { shuffle } from '../search/random.js';
import { randomOrder } from './arcs.js';
import { DisjunctiveGraph } from './disjunctive-graph.js';
import { orderOf, type Project, type Sequence, solutionOf } from './project.js';
import { TabuSearch } from './tabu-search.js';

const POOL_SIZE = 10;
const FIRST_PATIENCE = 3000;
/** Children in a row, for each member, that may fail to enter the pool before it is given up. */
const IDLE_ROUNDS = 3;
/** Schedules are alike within this share of their mean distance to the pool. */
const NEAR = 0.3;

/** Shortens the makespan of a project whose resources are machines. It never ends. */
export function* relinkPaths<State>(search: Search<State>, project: Project<State>, machine: Int32Array): Work {
  const { problem, board, random } = search;
  const graph = new DisjunctiveGraph(project, machine);
  const record = new DisjunctiveGraph(project, machine);
  const tabu = new TabuSearch(graph, random);
  const anyOrder = (): Int32Array => randomOrder(graph.forward.arcs, graph.backward.arcs, random);
  let ownRecord = Infinity;
  const onRecord = (makespan: number, order: Int32Array): void => {
    if (!board.improves(makespan)) return;
    record.load(order);
    const solution = solutionOf(problem, project, record.starts());
    if (solution && board.offer(solution)) ownRecord = makespan;
  };
  /** The board's schedule, once, if another engine found it. */
  const news = (): Int32Array | undefined => {
    if (!board.best || board.cost >= ownRecord) return undefined;
    ownRecord = board.cost;
    return orderOf(project, board.best);
  };

  // A pool that has closed in on one valley makes way for a new one, which searches longer.
  for (let patience = FIRST_PATIENCE; ; patience *= 1.5) {
    const pool: Sequence[] = [];
    while (pool.length < POOL_SIZE) pool.push(yield* tabu.improve(news() ?? anyOrder(), patience, onRecord));
    for (let idle = 0; idle < IDLE_ROUNDS * POOL_SIZE; idle++) {
      const child = yield* tabu.improve(news() ?? between(pool, machine, random), patience, onRecord);
      if (admit(pool, child, machine)) idle = 0;
    }
  }
}

/** An order a third to a half of the way from one member to another. */
function between(pool: readonly Sequence[], machine: Int32Array, random: () => number): Int32Array {
  const [from, to] = shuffle([...pool], random);
  const swaps = distance(machine, from.order, to.order) * (0.3 + 0.2 * random());
  return walk(machine, from.order, to.order, swaps, random);
}

/** Puts the child in place of a worse member: one that is much like it, or else the worst. */
function admit(pool: Sequence[], child: Sequence, machine: Int32Array): boolean {
  const distances = pool.map((member) => distance(machine, member.order, child.order));
  const radius = Math.max(2, (distances.reduce((a, b) => a + b) / pool.length) * NEAR);
  const near = pool.filter((_, i) => distances[i] < radius);
  if (near.some((member) => member.makespan <= child.makespan)) return false;
  const worst = (near.length > 0 ? near : pool).reduce((a, b) => (b.makespan > a.makespan ? b : a));
  if (worst.makespan <= child.makespan) return false;
  pool[pool.indexOf(worst)] = child;
  return true;
}

function ranksOf(order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) ranks[order[i]] = i;
  return ranks;
}

/** The pairs on a machine that the two orders put differently. */
function distance(machine: Int32Array, one: Int32Array, other: Int32Array): number {
  const ranks = ranksOf(other);
  const seen: number[][] = [];
  let pairs = 0;
  for (const a of one) {
    if (machine[a] < 0) continue;
    seen[machine[a]] ??= [];
    const sorted = seen[machine[a]];
    let i = sorted.length;
    for (; i > 0 && sorted[i - 1] > ranks[a]; i--, pairs++) sorted[i] = sorted[i - 1];
    sorted[i] = ranks[a];
  }
  return pairs;
}

/** Swaps neighbours that `to` has the other way round, until `swaps` of them were on a machine. Precedences survive. */
function walk(machine: Int32Array, from: Int32Array, to: Int32Array, swaps: number, random: () => number): Int32Array {
  const ranks = ranksOf(to);
  const order = from.slice();
  for (let done = 0; done < swaps; ) {
    for (let i = 1; i < order.length && done < swaps; i++) {
      const a = order[i - 1];
      const b = order[i];
      if (ranks[a] < ranks[b] || random() < 0.5) continue;
      order[i - 1] = b;
      order[i] = a;
      if (machine[a] >= 0 && machine[a] === machine[b]) done++;
    }
  }
  return order;
}
