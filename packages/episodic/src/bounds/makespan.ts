import { CAPACITY_TOLERANCE, type Resources } from '../model/domain.js';
import type { Work } from '../model/work.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import type { Search } from '../search/engine.js';
import { Supply } from './supply.js';

/**
 * Bounds the makespan by the time that each cut takes to carry the volume that is released from some instant on.
 * The board must hold a solution.
 */
export function* boundMakespan<State>(
  { problem, board }: Search<State>,
  resources: Resources<State>,
  { earliest, minDuration }: TimeBounds,
): Work {
  for (const cut of resources.cuts?.() ?? []) {
    yield 10 + problem.episodes.length / 50 + cut.demands.length;
    const supply = new Supply(resources, cut);
    const demands = cut.demands
      .filter(({ episode }) => !problem.episodes[episode].optional)
      .map(({ episode, amount }) => ({
        from: earliest[problem.episodes[episode].start],
        volume: amount * minDuration[episode],
      }))
      .sort((a, b) => b.from - a.from);
    let needed = 0;
    for (const { from, volume } of demands) {
      needed += volume;
      const tooEarly = (end: number): boolean => supply.between(from, end) * (1 + 2 * CAPACITY_TOLERANCE) < needed;
      let low = Math.ceil(board.bound);
      if (supply.upTo(low) - supply.upTo(from) >= needed || !tooEarly(low)) continue;
      for (let high = board.cost; high - low > 1; ) {
        const middle = Math.floor((low + high) / 2);
        if (tooEarly(middle)) low = middle;
        else high = middle;
      }
      board.raiseBound(low + 1);
      yield 50;
    }
  }
}
