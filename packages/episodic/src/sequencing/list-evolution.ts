// A genetic search over activity lists (Hartmann, 1998). Every child is justified: packed against the end of the
// project and then against its start again (Valls, Ballestín and Quintanilla, 2005).

import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { pick } from '../search/random.js';
import { randomOrder } from './arcs.js';
import { orderOf, type Project, type Sequence, solutionOf } from './project.js';
import { SerialScheduler } from './serial-scheduler.js';

const FIRST_POOL_SIZE = 30;
const LARGEST_POOL_SIZE = 400;
/** Children in a row, for each member, that may bring no gain before the pool is given up. */
const IDLE_ROUNDS = 50;
const SHIFTS = 5;
const CROWD = 20;

interface Member extends Sequence {
  readonly starts: Float64Array;
}

/** Shortens the makespan of any project. It never ends. */
export function* evolveLists<State>(search: Search<State>, project: Project<State>): Work {
  const { problem, board, random } = search;
  const scheduler = new SerialScheduler(project);
  const size = project.activities.length;
  const work = size * (0.5 + size / 400);
  let ownRecord = Infinity;
  const justified = (order: Int32Array): Member => {
    scheduler.pass(order, true);
    scheduler.turn(order);
    scheduler.pass(order, false);
    scheduler.turn(order);
    const makespan = scheduler.pass(order, true);
    const starts = scheduler.ends.map((end, a) => end - scheduler.duration[a]);
    const solution = board.improves(makespan) && solutionOf(problem, project, starts);
    if (solution && board.offer(solution)) ownRecord = makespan;
    return { order, makespan, starts };
  };

  // A pool that has stopped improving makes way for a larger one.
  for (let poolSize = FIRST_POOL_SIZE; ; poolSize = Math.min(1.5 * poolSize, LARGEST_POOL_SIZE)) {
    const pool: Member[] = [];
    while (pool.length < poolSize) {
      pool.push(justified(randomOrder(scheduler.predecessors, scheduler.successors, random)));
      yield work;
    }
    for (let idle = 0; idle < IDLE_ROUNDS * poolSize; idle++) {
      let order: Int32Array;
      if (board.best && board.cost < ownRecord) {
        ownRecord = board.cost;
        order = orderOf(project, board.best);
      } else {
        order = cross(pick(pool, random).order, pick(pool, random).order, random);
        for (let k = 0; k < SHIFTS; k++) shift(order, scheduler, random);
      }
      if (admit(pool, justified(order), random)) idle = 0;
      yield work;
    }
  }
}

/** The child takes the place of the most similar of a few members, if it is no worse. True if it was better. */
function admit(pool: Member[], child: Member, random: () => number): boolean {
  let rival = 0;
  let least = Infinity;
  for (let k = 0; k < CROWD; k++) {
    const i = Math.floor(random() * pool.length);
    const { starts } = pool[i];
    let distance = 0;
    for (let a = 0; a < starts.length; a++) distance += Math.abs(starts[a] - child.starts[a]);
    if (distance >= least) continue;
    least = distance;
    rival = i;
  }
  const gain = pool[rival].makespan - child.makespan;
  if (gain >= 0) pool[rival] = child;
  return gain > 0;
}

/** Follows the mother, then for a random stretch the father, then the mother again. Precedences survive. */
function cross(mother: Int32Array, father: Int32Array, random: () => number): Int32Array {
  const child = new Int32Array(mother.length);
  const taken = new Uint8Array(mother.length);
  const one = Math.floor(random() * mother.length);
  const other = Math.floor(random() * mother.length);
  let length = 0;
  const follow = (parent: Int32Array, until: number): void => {
    for (let i = 0; length < until; i++) {
      if (taken[parent[i]]) continue;
      taken[parent[i]] = 1;
      child[length++] = parent[i];
    }
  };
  follow(mother, Math.min(one, other));
  follow(father, Math.max(one, other));
  follow(mother, mother.length);
  return child;
}

/** Moves a random activity to a random place between its last predecessor and its first successor. */
function shift(order: Int32Array, { predecessors, successors }: SerialScheduler, random: () => number): void {
  const from = Math.floor(random() * order.length);
  const a = order[from];
  let low = 0;
  let high = order.length - 1;
  for (let k = predecessors.first[a]; k < predecessors.first[a + 1]; k++) {
    low = Math.max(low, order.indexOf(predecessors.other[k]) + 1);
  }
  for (let k = successors.first[a]; k < successors.first[a + 1]; k++) {
    high = Math.min(high, order.indexOf(successors.other[k]) - 1);
  }
  const to = low + Math.floor(random() * (high - low + 1));
  if (to < from) order.copyWithin(to + 1, to, from);
  else order.copyWithin(from, from + 1, to + 1);
  order[to] = a;
}
