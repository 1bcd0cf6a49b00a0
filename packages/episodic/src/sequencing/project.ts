import { CAPACITY_TOLERANCE, type Use } from '../model/domain.js';
import { ORIGIN, type Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';

/** An episode with nothing left to choose but its start. */
export interface Activity<State = unknown> {
  readonly episode: number;
  readonly state: State;
  readonly duration: number;
  release: number;
  deadline: number;
  readonly uses: readonly Use[];
}

/** Activity `to` starts at least `gap` ≥ 0 after `from` has ended. */
export interface Precedence {
  readonly from: number;
  readonly to: number;
  readonly gap: number;
}

/**
 * A makespan problem in which the order of the episodes decides everything: starting each as early as that order
 * allows loses nothing. Activities are numbered so that every precedence runs upwards.
 */
export interface Project<State = unknown> {
  readonly activities: readonly Activity<State>[];
  readonly precedences: readonly Precedence[];
  /** By resource, with the tolerance added. */
  readonly capacities: readonly number[];
}

/** An order of all activities that respects the precedences, and the makespan that it gives. */
export interface Sequence {
  readonly order: Int32Array;
  readonly makespan: number;
}

/** The problem as a project; undefined if it has choices of state, capacities that vary or maximum time lags. */
export function projectOf<State>(problem: Problem<State>): Project<State> | undefined {
  const { resources } = problem.domain;
  if (problem.objective !== 'makespan' || !resources?.alternatives) return undefined;
  if (resources.capacities.some((steps) => steps.length !== 1)) return undefined;
  // Half the tolerance: the other half is left for whoever adds up the same loads in another order.
  const capacities = resources.capacities.map(([{ capacity }]) => capacity * (1 + CAPACITY_TOLERANCE / 2));

  const activities: Activity<State>[] = [];
  for (const [
    episode,
    { optional, modes, minDuration, maxDuration, release, deadline },
  ] of problem.episodes.entries()) {
    if (optional || modes.length !== 1 || minDuration > maxDuration) return undefined;
    const [only] = resources.alternatives(episode, 0, 1) ?? [];
    if (only?.windows.length !== 1) return undefined;
    const { start, end } = minDuration > 0 ? only.windows[0] : { start: 0, end: Infinity };
    const uses = minDuration > 0 ? resources.uses(episode, 0, only.state).filter((use) => use.amount > 0) : [];
    if (uses.some((use) => use.amount > capacities[use.resource])) return undefined;
    activities.push({
      episode,
      state: only.state,
      duration: minDuration,
      release: Math.max(0, release, start),
      deadline: Math.min(deadline, end),
      uses,
    });
  }
  const precedences = precedencesOf(problem, activities);
  return precedences && inTopologicalOrder({ activities, precedences, capacities });
}

/** Constraints with the origin go into the activities' releases and deadlines. */
function precedencesOf<State>(problem: Problem<State>, activities: readonly Activity[]): Precedence[] | undefined {
  const owners = new Map<number, { index: number; offset: number; stretches: boolean }>();
  problem.episodes.forEach(({ start, end, minDuration, maxDuration }, index) => {
    owners.set(start, { index, offset: 0, stretches: false });
    owners.set(end, { index, offset: minDuration, stretches: maxDuration > minDuration });
  });
  const precedences: Precedence[] = [];
  const add = (before: number, after: number, lag: number): boolean => {
    if (lag === -Infinity) return true;
    if (before === ORIGIN && after === ORIGIN) return lag <= 0;
    const from = owners.get(before);
    const to = owners.get(after);
    if (to?.stretches) return false;
    if (from && to) {
      const gap = from.offset + lag - to.offset - activities[from.index].duration;
      precedences.push({ from: from.index, to: to.index, gap });
      return gap >= 0;
    }
    if (to) activities[to.index].release = Math.max(activities[to.index].release, lag - to.offset);
    if (from) {
      const activity = activities[from.index];
      activity.deadline = Math.min(activity.deadline, activity.duration - from.offset - lag);
    }
    return true;
  };
  const fits = problem.constraints.every(({ from, to, min, max }) => add(from, to, min) && add(to, from, -max));
  return fits ? precedences : undefined;
}

function inTopologicalOrder<State>(project: Project<State>): Project<State> | undefined {
  const { activities, precedences, capacities } = project;
  const waiting = new Int32Array(activities.length);
  const successors = activities.map((): number[] => []);
  for (const { from, to } of precedences) {
    successors[from].push(to);
    waiting[to]++;
  }
  const order = [...activities.keys()].filter((activity) => waiting[activity] === 0);
  const rank = new Int32Array(activities.length);
  for (let i = 0; i < order.length; i++) {
    rank[order[i]] = i;
    for (const next of successors[order[i]]) if (--waiting[next] === 0) order.push(next);
  }
  if (order.length < activities.length) return undefined;
  return {
    activities: order.map((activity) => activities[activity]),
    precedences: precedences.map(({ from, to, gap }) => ({ from: rank[from], to: rank[to], gap })),
    capacities,
  };
}

/** The solution with these starts, by activity; undefined if it misses a deadline. */
export function solutionOf<State>(
  problem: Problem<State>,
  { activities }: Project<State>,
  starts: ArrayLike<number>,
): Solution<State> | undefined {
  const times = new Array<number>(problem.eventCount).fill(0);
  const placements = new Array<Solution<State>['placements'][number]>(activities.length).fill(undefined);
  for (const [index, { episode, state, duration, deadline }] of activities.entries()) {
    const start = starts[index];
    const end = start + duration;
    if (end > deadline) return undefined;
    times[problem.episodes[episode].start] = start;
    times[problem.episodes[episode].end] = end;
    placements[episode] = { mode: 0, start, end, segments: duration > 0 ? [{ start, end, state }] : [] };
  }
  return { times, placements };
}

/** The activities of a solution in order of start, which respects the precedences. */
export function orderOf({ activities }: Project, { placements }: Solution<unknown>): Int32Array {
  const starts = activities.map(({ episode }) => placements[episode]?.start ?? 0);
  return Int32Array.from(activities.keys()).sort((a, b) => starts[a] - starts[b] || a - b);
}
