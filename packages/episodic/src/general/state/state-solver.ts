import { ANY_MODE, type Stage, type StateCore, type StateSolver } from '../../model/domain.js';
import type { Variable } from '../expression/formula.js';
import { DisjointSets } from './disjoint-sets.js';
import { type GroupAnswer, solveGroup } from './group.js';
import type { Demand, Subsystem } from './subsystems.js';

/** By variable. Only the plant episode, which lasts throughout, carries one; the others have `null`. */
export type Assignment = readonly number[] | null;

/** Answers are forgotten once they hold this many values. */
const MOST_REMEMBERED = 2_000_000;

/**
 * The general state solver: splits a query by subsystem and by what ties its stages, and hands each group to OpSat.
 * With `resting` it takes longer, to leave variables at their first values where it can.
 */
export function generalStateSolver(
  variables: readonly Variable[],
  subsystems: readonly Subsystem[],
  plant: number,
  resting = false,
): StateSolver<Assignment> {
  const answers = new Map<string, GroupAnswer>();
  let remembered = 0;

  return function* solveStates({ stages, modes }) {
    const assignments = stages.map(() => new Array<number>(variables.length));
    const chosen = new Map<number, number>();
    for (const { episodes } of stages)
      for (const episode of episodes) if (modes[episode] === ANY_MODE) chosen.set(episode, 0);
    for (const [index, subsystem] of subsystems.entries()) {
      const members = stages.map(({ episodes }) =>
        episodes.filter((e) => subsystem.demands.has(e)).sort((a, b) => a - b),
      );
      yield 2 * stages.length;
      for (const group of tiedStages(subsystem, members, modes)) {
        const texts = group.map((s) => members[s].map((episode) => `${episode}:${modes[episode]}`).join());
        const distinct = [...new Set(texts)];
        const key = `${index};${distinct.join(';')}`;
        let answer = answers.get(key);
        if (!answer) {
          answer = yield* solveGroup(
            variables,
            subsystem,
            distinct.map((text) => members[group[texts.indexOf(text)]]),
            modes,
            resting,
          );
          if (remembered > MOST_REMEMBERED) answers.clear();
          remembered = (answers.size > 0 ? remembered : 0) + 20 + distinct.length * subsystem.variables.length;
          answers.set(key, answer);
        }
        if ('overlaps' in answer) return { consistent: false, core: withEpisode(answer, stages, plant) };
        for (const [episode, mode] of answer.modes) if (chosen.has(episode)) chosen.set(episode, mode);
        for (const [g, s] of group.entries()) {
          const values = answer.values[distinct.indexOf(texts[g])];
          for (const [i, variable] of subsystem.variables.entries()) assignments[s][variable] = values[i];
        }
      }
    }
    const states = stages.map(({ episodes }, s) =>
      episodes.map((episode) => (episode === plant ? assignments[s] : null)),
    );
    return { consistent: true, states, modes: chosen };
  };
}

/** The stages, grouped by the episodes that hold a variable or have a mode to pick. */
function tiedStages(
  subsystem: Subsystem,
  members: readonly (readonly number[])[],
  modes: ArrayLike<number>,
): number[][] {
  const sets = new DisjointSets(members.length);
  const first = new Map<number, number>();
  members.forEach((episodes, s) => {
    for (const episode of episodes) {
      const demand = subsystem.demands.get(episode) as Demand;
      if (demand.held.length === 0 && (demand.modes.length === 0 || modes[episode] !== ANY_MODE)) continue;
      if (!first.has(episode)) first.set(episode, s);
      sets.join([first.get(episode) as number, s]);
    }
  });
  const groups = members.map((): number[] => []);
  for (const s of members.keys()) groups[sets.find(s)].push(s);
  return groups.filter((group) => group.length > 0);
}

/** Where the invariants contradict each other no episode is needed, but a core must name one. */
function withEpisode(core: StateCore, stages: readonly Stage[], plant: number): StateCore {
  if (core.overlaps.length > 0) return core;
  const episodes = stages.flatMap((stage) => stage.episodes);
  return { overlaps: [{ episodes: [episodes.includes(plant) ? plant : episodes[0]], conditions: [] }], modes: [] };
}
