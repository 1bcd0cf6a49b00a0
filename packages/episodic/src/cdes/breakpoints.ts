import { ORIGIN, type Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { ABSENT, type Choice, tiesStages } from './choice.js';
import type { Network } from './network.js';
import { episodeSpan, type Span } from './spans.js';

/** All-pairs bounds take quadratic time and memory. Beyond this, independent parts do the decomposing alone. */
const MOST_EVENTS = 400;

/**
 * Decomposition at breakpoints (6.3), in order of time. A breakpoint comes before or after every other event, and is
 * crossed neither by an episode that ties stages nor by a constraint of the minimal dispatchable network.
 */
export function* breakpointsOf(problem: Problem, choice: Choice, network: Network): Work<number[]> {
  const events = network.events();
  if (events.length > MOST_EVENTS) return [];
  let crossings: (readonly [number, number])[] | undefined;
  const breakpoints: number[] = [];
  for (const event of events) {
    if (event === ORIGIN) continue;
    yield events.length;
    const sides = sidesOf(network, events, event);
    if (!sides) continue;
    const crosses = ([from, to]: readonly [number, number]): boolean => sides[from].side * sides[to].side < 0;
    const tied = problem.episodes.some(
      ({ start, end }, episode) =>
        choice[episode] !== ABSENT && tiesStages(problem, choice, episode) && crosses([start, end]),
    );
    if (tied || breakpoints.some((other) => sides[other].side === 0)) continue;
    crossings ??= network.dispatchableForm().map(({ from, to }) => [from, to]);
    // The dispatchable form hangs a rigid group's constraints on one member; any member would do as well.
    if (!crossings.some((pair) => crosses(pair) && !sides[pair[0]].rigid && !sides[pair[1]].rigid)) {
      breakpoints.push(event);
    }
  }
  return breakpoints.sort((a, b) => (network.bounds(a, b).min >= 0 ? -1 : 1));
}

/** The present episodes, each cut at the breakpoints within it, so that the two sides can be ordered apart. */
export function cutAtBreakpoints(
  problem: Problem,
  choice: Choice,
  network: Network,
  breakpoints: readonly number[],
): Span[] {
  const cuts = problem.episodes.map(({ start }) => [start]);
  for (const breakpoint of breakpoints) {
    problem.episodes.forEach(({ start, end }, episode) => {
      if (choice[episode] === ABSENT) return;
      if (network.bounds(breakpoint, start).min < 0 && network.bounds(breakpoint, end).max > 0) {
        cuts[episode].push(breakpoint);
      }
    });
  }
  return problem.episodes.flatMap(({ start, end }, episode) =>
    choice[episode] === ABSENT || start === end
      ? []
      : cuts[episode].map((from, i) => episodeSpan(episode, from, cuts[episode][i + 1] ?? end)),
  );
}

interface Side {
  /** −1 before the candidate, 1 after it, 0 always at the same time. */
  readonly side: number;
  readonly rigid: boolean;
}

/** By event; undefined if one of them can be on either side. */
function sidesOf(network: Network, events: readonly number[], candidate: number): Side[] | undefined {
  const sides: Side[] = [];
  for (const event of events) {
    const { min, max } = network.bounds(candidate, event);
    if (min < 0 && max > 0) return undefined;
    sides[event] = { side: min < 0 ? -1 : Math.sign(max), rigid: min === max };
  }
  return sides;
}
