import { CAPACITY_TOLERANCE, type Cut, type Resources, type Window } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Conflict } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { endIn, type TimeBounds, windowAlone, withSupport } from '../presolve/time-bounds.js';
import { Supply } from './supply.js';

/** Sums of products round too, so a proof needs a margin beyond the capacities' own tolerance. */
const MARGIN = 1 + 2 * CAPACITY_TOLERANCE;

interface Demand {
  readonly episode: number;
  readonly amount: number;
  readonly window: Window;
}

/** Looks for a cut and an interval in which the required episodes need more volume than the cut can carry. */
export function* findOverload<State>(
  problem: Problem<State>,
  resources: Resources<State>,
  bounds: TimeBounds,
): Work<Conflict | undefined> {
  for (const cut of resources.cuts?.() ?? []) {
    yield 10 + problem.episodes.length / 50;
    const demands = cut.demands
      .filter(({ episode }) => !problem.episodes[episode].optional)
      .map((demand) => ({ ...demand, window: windowAlone(problem, bounds, demand.episode) as Window }));
    const conflict = yield* overloadOf(cut, new Supply(resources, cut), demands);
    if (conflict) return { ...conflict, episodes: withSupport(problem, bounds, conflict.episodes) };
  }
  return undefined;
}

/** Energetic reasoning: from each possible start, the volume that must have crossed grows piecewise linearly. */
function* overloadOf(cut: Cut, supply: Supply, demands: readonly Demand[]): Work<Conflict | undefined> {
  const starts = new Set(demands.flatMap(({ window }) => [window.earliestStart, window.latestStart]));
  starts.delete(Infinity);
  for (const start of starts) {
    const bends: { time: number; slope: number }[] = [];
    for (const { amount, window } of demands) {
      const length = leastOverlap(window, start, Infinity);
      if (length <= 0 || window.latestStart === Infinity) continue;
      const from = Math.max(start, window.latestStart);
      bends.push({ time: from, slope: amount }, { time: from + length, slope: -amount });
    }
    bends.sort((a, b) => a.time - b.time);
    yield 1 + demands.length / 50 + bends.length / 3;
    const before = supply.upTo(start);
    let [needed, slope, end] = [0, 0, start];
    for (const bend of bends) {
      needed += slope * (bend.time - end);
      slope += bend.slope;
      end = bend.time;
      const conflict = needed > supply.upTo(end) - before && confirm(cut, supply, demands, start, end);
      if (conflict) return conflict;
    }
  }
  return undefined;
}

/** Adds the volumes afresh, the largest first, so that the conflict names as few episodes as it can. */
function confirm(cut: Cut, supply: Supply, demands: readonly Demand[], start: number, end: number): Conflict | false {
  const available = supply.between(start, end);
  const volumes = demands
    .map(({ episode, amount, window }) => ({ episode, volume: amount * leastOverlap(window, start, end) }))
    .sort((a, b) => b.volume - a.volume);
  let needed = 0;
  for (const [i, { volume }] of volumes.entries()) {
    needed += volume;
    if (needed <= available * MARGIN) continue;
    const episodes = volumes.slice(0, i + 1).map(({ episode }) => episode);
    return { episodes, minimal: false, overload: { start, end, resources: cut.resources, needed, available } };
  }
  return false;
}

/** For how long the episode holds within [start, end), at least, wherever it lies in its window. */
function leastOverlap(window: Window, start: number, end: number): number {
  const { earliestStart, latestStart, duration } = window;
  if (latestStart >= end) return 0;
  const earliestEnd = endIn(window, earliestStart);
  return Math.max(0, Math.min(end - start, duration, earliestEnd - start, end - latestStart));
}
