import { learning } from '../learning/learning.js';
import { type Episode, mostUtility, type Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { independentParts } from '../presolve/parts.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import { Blackboard } from '../search/blackboard.js';
import type { Search } from '../search/engine.js';

/** The work that a part gets in the first pass. Each pass gives four times as much as the last. */
const FIRST_PASS = 30_000;

/** What is known of one independent part: a solution that is the best for its episodes, and a bound on their cost. */
class Part<State> {
  best: Solution<State> | undefined;
  cost = Infinity;
  bound = 0;

  constructor(
    private readonly problem: Problem<State>,
    readonly episodes: readonly number[],
  ) {
    for (const episode of episodes) this.bound -= mostUtility(problem.episodes[episode]);
  }

  get settled(): boolean {
    return this.cost <= this.bound;
  }

  offer(solution: Solution<State> | undefined): void {
    if (!solution) return;
    let cost = 0;
    for (const episode of this.episodes) {
      const placement = solution.placements[episode];
      if (placement) cost -= this.problem.episodes[episode].modes[placement.mode];
    }
    if (cost < this.cost) [this.best, this.cost] = [solution, cost];
  }
}

/** Runs `learning` on each independent part of a utility problem, so that their difficulties add and do not multiply. */
export function* partByPart<State>(search: Search<State>, bounds: TimeBounds): Work {
  const { problem, board } = search;
  const parts = (yield* independentParts(problem, bounds)).map((episodes) => new Part(problem, episodes));
  if (parts.length < 2) return yield* learning(search);
  const absent = problem.episodes.map((episode): Episode => ({ ...episode, optional: true, modes: [] }));
  const exchange = (): void => {
    for (const part of parts) part.offer(board.best);
    if (parts.every((part) => part.best)) board.offer(joined(problem, parts));
    const bound = parts.reduce((sum, part) => sum + Math.min(part.bound, part.cost), 0);
    board.raiseBound(parts.every((part) => part.settled) ? board.cost : bound);
  };

  for (let budget = FIRST_PASS; !board.settled; budget *= 4) {
    exchange();
    for (const part of parts) {
      if (part.settled) continue;
      const episodes = [...absent];
      for (const episode of part.episodes) episodes[episode] = problem.episodes[episode];
      const alone = { ...problem, episodes };
      const own = new Blackboard(alone);
      const last = parts.every((other) => other === part || other.settled);
      if (part.best) own.offer(joined(problem, [part]));
      let [used, seen, offered] = [0, board.best, own.best];
      for (const work of learning({ ...search, problem: alone, board: own })) {
        yield work;
        used += work;
        if (own.settled || (used > budget && !last)) break;
        if (board.best === seen && own.best === offered) continue;
        part.offer(own.best);
        exchange();
        own.offer(joined(problem, [part]));
        [seen, offered] = [board.best, own.best];
        yield episodes.length / 5;
      }
      board.statistics.orders += own.statistics.orders;
      if (own.conflict) return board.refute(own.conflict);
      part.offer(own.best);
      part.bound = own.settled ? part.cost : Math.max(part.bound, own.bound);
      exchange();
      yield episodes.length / 5;
    }
  }
}

/** Each part's episodes as its best solution has them, and no others. */
function joined<State>(problem: Problem<State>, parts: readonly Part<State>[]): Solution<State> {
  const times = new Array<number>(problem.eventCount).fill(0);
  const placements = problem.episodes.map((): Solution<State>['placements'][number] => undefined);
  for (const part of parts) {
    const best = part.best as Solution<State>;
    for (const episode of part.episodes) {
      const { start, end } = problem.episodes[episode];
      [times[start], times[end], placements[episode]] = [best.times[start], best.times[end], best.placements[episode]];
    }
  }
  return { times, placements };
}
