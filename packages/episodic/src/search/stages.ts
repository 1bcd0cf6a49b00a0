import type { Stage } from '../model/domain.js';
import type { Interval, Problem } from '../model/problem.js';
import type { Placement, Segment } from '../model/solution.js';

export interface TimedStage extends Stage, Interval {}

/** Cuts a schedule wherever an episode or a condition starts or ends. Stages without an episode are left out. */
export function stagesOf(problem: Problem, times: ArrayLike<number>, present: Iterable<number>): TimedStage[] {
  const episodes = new Set<number>();
  const conditions = new Set<number>();
  const changes: { time: number; set: Set<number>; member: number }[] = [];
  const toggle = (set: Set<number>, member: number, start: number, end: number): void => {
    if (start < end) changes.push({ time: start, set, member }, { time: end, set, member });
  };
  for (const index of present) {
    const { start, end } = problem.episodes[index];
    toggle(episodes, index, times[start], times[end]);
  }
  for (const [index, { start, end }] of problem.conditions.entries()) toggle(conditions, index, start, end);
  changes.sort((a, b) => (a.time === b.time ? 0 : a.time - b.time));

  const stages: TimedStage[] = [];
  changes.forEach(({ time, set, member }, i) => {
    if (!set.delete(member)) set.add(member);
    if (episodes.size === 0 || changes[i + 1].time === time) return;
    stages.push({ start: time, end: changes[i + 1].time, episodes: [...episodes], conditions: [...conditions] });
  });
  return stages;
}

/** Joins the states of consecutive stages into placements. `modes` has an entry for each present episode. */
export function placementsOf<State>(
  problem: Problem<State>,
  times: ArrayLike<number>,
  modes: ReadonlyMap<number, number>,
  stages: readonly TimedStage[],
  states: readonly (readonly State[])[],
): (Placement<State> | undefined)[] {
  const segments = problem.episodes.map((): Segment<State>[] => []);
  stages.forEach(({ start, end, episodes }, s) => {
    episodes.forEach((episode, i) => {
      const list = segments[episode];
      const state = states[s][i];
      const last = list.at(-1);
      if (last && last.state === state) list[list.length - 1] = { start: last.start, end, state };
      else list.push({ start, end, state });
    });
  });
  return problem.episodes.map(({ start, end }, episode) => {
    const mode = modes.get(episode);
    return mode === undefined ? undefined : { mode, start: times[start], end: times[end], segments: segments[episode] };
  });
}
