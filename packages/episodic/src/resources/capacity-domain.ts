import {
  ANY_MODE,
  CAPACITY_TOLERANCE,
  type Cut,
  type Domain,
  type PlacementRequest,
  type Stage,
  type StateAnswer,
  type Use,
} from '../model/domain.js';
import type { Placement } from '../model/solution.js';
import { intersectRanges, nearestInRanges } from './ranges.js';

/**
 * The domain of job shops and projects: resources of a fixed capacity, and episodes of one mode that each take
 * `demands[episode]` from them. There is nothing to choose, so the state is `null`.
 */
export function capacityDomain(capacities: readonly number[], demands: readonly (readonly Use[])[]): Domain<null> {
  const always = [{ state: null, windows: [{ start: 0, end: Infinity }] }];
  return {
    *solveStates({ stages, modes }) {
      yield stages.length;
      return solveStages(capacities, demands, stages, modes);
    },
    resources: {
      capacities: capacities.map((capacity) => [{ time: 0, capacity }]),
      uses: (episode) => demands[episode],
      place: (request) => place(demands[request.episode], request),
      alternatives: () => always,
      reach: (episode) => demands[episode].map(({ resource }) => resource),
      cuts: () => capacities.map((_, resource) => cutOf(demands, resource)),
    },
  };
}

function cutOf(demands: readonly (readonly Use[])[], resource: number): Cut {
  return {
    resources: [resource],
    demands: demands.flatMap((uses, episode) =>
      uses.filter((use) => use.resource === resource).map(({ amount }) => ({ episode, amount })),
    ),
  };
}

function solveStages(
  capacities: readonly number[],
  demands: readonly (readonly Use[])[],
  stages: readonly Stage[],
  modes: ArrayLike<number>,
): StateAnswer<null> {
  for (const { episodes } of stages) {
    const users = capacities.map((): { episode: number; amount: number }[] => []);
    for (const episode of episodes) {
      for (const { resource, amount } of demands[episode]) users[resource].push({ episode, amount });
    }
    for (const [resource, list] of users.entries()) {
      // Taking the largest first makes the core minimal.
      list.sort((a, b) => b.amount - a.amount);
      let load = 0;
      for (const [i, { amount }] of list.entries()) {
        load += amount;
        if (load <= capacities[resource] * (1 + CAPACITY_TOLERANCE)) continue;
        const overlap = { episodes: list.slice(0, i + 1).map((user) => user.episode), conditions: [] };
        return { consistent: false, core: { overlaps: [overlap], modes: [] } };
      }
    }
  }
  const open = stages.flatMap((stage) => stage.episodes.filter((episode) => modes[episode] === ANY_MODE));
  return {
    consistent: true,
    states: stages.map((stage) => stage.episodes.map(() => null)),
    modes: new Map(open.map((episode) => [episode, 0])),
  };
}

function place(uses: readonly Use[], { window, aim, free, meter }: PlacementRequest): Placement<null> | undefined {
  meter.work += 1 + uses.length / 2;
  if (window.duration === 0 && aim >= window.earliestEnd) return { mode: 0, start: aim, end: aim, segments: [] };
  const ranges = [window.earliestStart, window.latestStart];
  let from = 0;
  let to = 2;
  for (const { resource, amount } of uses) {
    const end = free[resource].starts(window, amount, ranges, to);
    to = intersectRanges(ranges, from, to, to, end, end);
    from = end;
    if (from === to) return undefined;
  }
  const start = nearestInRanges(ranges, from, to, aim);
  const end = Math.max(start + window.duration, window.earliestEnd);
  return { mode: 0, start, end, segments: start < end ? [{ start, end, state: null }] : [] };
}
