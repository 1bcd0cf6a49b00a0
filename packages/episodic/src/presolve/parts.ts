import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { TimeBounds } from './time-bounds.js';

/**
 * Groups of episodes that have no bearing on each other, the smallest first. Two episodes are in one group if they are
 * tied, or could take one resource at one time.
 */
export function* independentParts<State>(problem: Problem<State>, bounds: TimeBounds): Work<number[][]> {
  const { episodes, domain } = problem;
  const leader = episodes.map((_, episode) => episode);
  const find = (episode: number): number => {
    let root = episode;
    while (leader[root] !== root) root = leader[root] = leader[leader[root]];
    return root;
  };
  const from = (episode: number): number => bounds.earliest[episodes[episode].start];
  const live = [...episodes.keys()].filter((episode) => episodes[episode].modes.length > 0);
  /** By resource: of the episodes so far that could take it, the one that could end last. */
  const last = new Map<number, { episode: number; until: number }>();
  for (const episode of live.sort((a, b) => from(a) - from(b))) {
    for (const { when } of bounds.ties[episode]) for (const other of when) leader[find(other)] = find(episode);
    const until = bounds.latest[episodes[episode].end];
    const reach = domain.resources?.reach?.(episode) ?? [0];
    for (const resource of reach) {
      const other = last.get(resource);
      if (other && other.until > from(episode)) leader[find(other.episode)] = find(episode);
      if (!other || other.until < until) last.set(resource, { episode, until });
    }
    yield 5 + 2 * reach.length;
  }
  const parts = new Map<number, number[]>();
  for (const episode of live) parts.get(find(episode))?.push(episode) ?? parts.set(find(episode), [episode]);
  return [...parts.values()].sort((a, b) => a.length - b.length);
}
