import { type CumulativeTask, type Engine, type Lit, not, postCumulative, postNoOverlap, TRUE } from '@amundsen/opsat';
import { CAPACITY_TOLERANCE } from '../model/domain.js';
import type { Episode } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { Choices } from './choices.js';
import { isMachine, type Load } from './loads.js';
import type { Timeline } from './timeline.js';

/** The pairs of users that get precedence literals from the start. */
const MOST_PAIRS = 120_000;

interface Task extends CumulativeTask {
  readonly episode: number;
  readonly amount: number;
  readonly present: Lit;
}

/**
 * Posts the loads as constraints. Each episode counts with its least duration and each amount is rounded down, so
 * they relax the problem: what they let through is for the state solver to judge.
 */
export function* postLoads<State>(
  engine: Engine,
  episodes: readonly Episode[],
  loads: readonly Load[],
  choices: readonly Choices<State>[],
  timeline: Timeline<State>,
): Work {
  const { unit, horizon } = timeline.grid;
  let pairsLeft = MOST_PAIRS;
  for (const load of loads) {
    const { capacity, limit, users } = load;
    const quantum = 2 ** (Math.ceil(Math.log2((limit || 1) * (users.length + capacity.length))) - 48);
    const ceiling = Math.floor(limit / quantum);
    const tasks = users.map(({ episode, amount, options }): Task => {
      const { start, minDuration } = episodes[episode];
      return {
        episode,
        amount,
        start: timeline.point(start).variable,
        duration: engine.constant(minDuration / unit),
        demand: engine.constant(Math.min(ceiling + 1, Math.floor(amount / quantum))),
        present: choices[episode].anyOf(options),
      };
    });

    const pairs = countClashes(tasks, limit);
    const ordered = pairs <= pairsLeft;
    if (ordered) {
      pairsLeft -= pairs;
      yield* orderClashes(engine, timeline, tasks, limit);
    }
    const machine = isMachine(load);
    if (machine) postNoOverlap(engine, tasks, { ordered });
    if (!machine || !ordered) {
      // Where the capacity is below its peak, a fixed task takes the difference.
      const dips = capacity.flatMap((step, i): CumulativeTask[] => {
        const start = step.time / unit;
        const end = Math.min(horizon, (capacity[i + 1]?.time ?? Infinity) / unit);
        const demand = ceiling - Math.floor((step.capacity * (1 + CAPACITY_TOLERANCE)) / quantum);
        if (demand === 0 || end <= start) return [];
        return [
          { start: engine.constant(start), duration: engine.constant(end - start), demand: engine.constant(demand) },
        ];
      });
      postCumulative(engine, [...tasks, ...dips], engine.constant(ceiling));
    }
    yield 10 + 3 * (tasks.length + capacity.length);
  }
}

function countClashes(tasks: readonly Task[], limit: number): number {
  let pairs = 0;
  for (let i = 0, last = tasks.length - 1; i < last; ) {
    if (tasks[i].amount + tasks[last].amount > limit) pairs += last - i++;
    else last--;
  }
  return pairs;
}

/** Tasks that are too large to run together run one after the other. */
function* orderClashes<State>(engine: Engine, timeline: Timeline<State>, tasks: readonly Task[], limit: number): Work {
  for (const [i, one] of tasks.entries()) {
    let j = i + 1;
    for (; j < tasks.length && one.amount + tasks[j].amount > limit; j++) {
      const other = tasks[j];
      if (one.episode === other.episode) continue;
      if (one.present === TRUE && other.present === TRUE) timeline.serialise(one.episode, other.episode);
      else
        engine.addClause([not(one.present), not(other.present), ...timeline.apart([one.episode, other.episode], [])]);
    }
    if (j === i + 1) return;
    yield 5 * (j - i);
  }
}
