import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { DisjointSets } from '../search/disjoint-sets.js';
import type { TimeBounds } from './time-bounds.js';

/**
 * Groups of episodes that have no bearing on each other, the smallest first. Two episodes are in one group if they are
 * tied, or could take one resource at one time.
 */
export function* independentParts<State>(problem: Problem<State>, bounds: TimeBounds): Work<number[][]> {
  const { episodes, domain } = problem;
  const groups = new DisjointSets(episodes.length);
  const from = (episode: number): number => bounds.earliest[episodes[episode].start];
  const live = [...episodes.keys()].filter((episode) => episodes[episode].modes.length > 0);
  /** By resource: of the episodes so far that could take it, the one that could end last. */
  const last = new Map<number, { episode: number; until: number }>();
  for (const episode of live.sort((a, b) => from(a) - from(b))) {
    for (const { when } of bounds.ties[episode]) groups.join([episode, ...when]);
    const until = bounds.latest[episodes[episode].end];
    const reach = domain.resources?.reach?.(episode) ?? [0];
    for (const resource of reach) {
      const other = last.get(resource);
      if (other && other.until > from(episode)) groups.join([episode, other.episode]);
      if (!other || other.until < until) last.set(resource, { episode, until });
    }
    yield 5 + 2 * reach.length;
  }
  const parts = new Map<number, number[]>();
  for (const episode of live) {
    const group = groups.find(episode);
    parts.get(group)?.push(episode) ?? parts.set(group, [episode]);
  }
  return [...parts.values()].sort((a, b) => a.length - b.length);
}
