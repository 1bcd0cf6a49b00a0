import type { Resources, Use, Window } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { type TimeBounds, windowAlone } from '../presolve/time-bounds.js';

const MOST_ALTERNATIVES = 100;
const MOST_MODES = 16;
const MOST_CUTS = 300;
/** All bidders' ways together. Beyond this they would take too much memory, and a round too long. */
const MOST_WAYS = 300_000;

/** With a start in [first, last], an episode has this utility and takes at least these amounts of goods. */
export interface Way {
  readonly utility: number;
  readonly uses: Use[];
  readonly first: number;
  readonly last: number;
}

/** An episode, relaxed: whatever it does in a solution, one of its ways has as much utility and takes no more. */
export interface Bidder {
  readonly optional: boolean;
  readonly duration: number;
  readonly ways: readonly Way[];
}

/** A good is a set of resources: each by itself, and then the cuts that episodes with too many states must cross. */
export function* marketOf<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  bounds: TimeBounds,
): Work<{ bidders: Bidder[]; goods: (readonly number[])[] }> {
  const goods: (readonly number[])[] = resources.capacities.map((_, resource) => [resource]);
  const bidders = new Map<number, Bidder>();
  const vague = new Set<number>();
  const most = Math.min(MOST_ALTERNATIVES, Math.ceil(MOST_WAYS / problem.episodes.length));
  for (const [episode, { modes, optional }] of problem.episodes.entries()) {
    const window = modes.length > 0 && windowAlone(problem, bounds, episode);
    if (!window) continue;
    let ways = modes.length <= MOST_MODES ? listedWays(problem, resources, episode, window, most) : undefined;
    yield 10 + 5 * (ways?.length ?? most);
    if (!ways) {
      const alone = resources.bestAlone ? yield* resources.bestAlone(episode, window) : Infinity;
      const utility = Math.min(alone, Math.max(...modes));
      ways = [{ utility, uses: [], first: window.earliestStart, last: window.latestStart }];
      vague.add(episode);
    }
    bidders.set(episode, { optional, duration: window.duration, ways });
  }

  let examined = 0;
  for (const cut of vague.size > 0 ? (resources.cuts?.() ?? []) : []) {
    if (examined++ === MOST_CUTS) break;
    yield 10 + problem.episodes.length / 20;
    const crossing = cut.demands.filter(({ episode }) => vague.has(episode));
    if (crossing.length === 0) continue;
    const good = goods.push(cut.resources) - 1;
    for (const { episode, amount } of cut.demands) {
      for (const way of bidders.get(episode)?.ways ?? []) way.uses.push({ resource: good, amount });
    }
  }
  return { bidders: [...bidders.values()], goods };
}

function listedWays<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  episode: number,
  { earliestStart, latestStart, duration }: Window,
  most: number,
): Way[] | undefined {
  const ways: Way[] = [];
  for (const [mode, utility] of problem.episodes[episode].modes.entries()) {
    const alternatives = duration > 0 && resources.alternatives?.(episode, mode, most);
    if (!alternatives) return undefined;
    for (const { state, windows } of alternatives) {
      for (const { start, end } of windows) {
        const [first, last] = [Math.max(start, earliestStart), Math.min(end - duration, latestStart)];
        if (first <= last) ways.push({ utility, uses: [...resources.uses(episode, mode, state)], first, last });
      }
    }
  }
  return ways;
}
