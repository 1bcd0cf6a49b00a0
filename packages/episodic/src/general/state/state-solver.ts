import { ANY_MODE, type Stage, type StateCore, type StateSolver } from '../../model/domain.js';
import { DisjointSets } from '../../search/disjoint-sets.js';
import type { Variable } from '../expression/formula.js';
import { GroupSolver } from './group.js';
import type { Clash } from './staged-model.js';
import type { Demand, Subsystem } from './subsystems.js';

/** By variable. Only the plant episode, which lasts throughout, carries one; the others have `null`. */
export type Assignment = readonly number[] | null;

export interface System {
  readonly variables: readonly Variable[];
  readonly subsystems: readonly Subsystem[];
  readonly plant: number;
  /** Subsystems number conditions like episodes, from here on. */
  readonly firstCondition: number;
  /** Called where doubles cannot settle a query. That query never ends, so this must stop the search. */
  readonly onMiss: () => void;
}

/**
 * The general state solver: splits a query by subsystem and by what ties its stages, and hands each group to OpSat.
 * With `resting` it takes longer, to leave variables at their first values where it can.
 */
export function generalStateSolver(system: System, resting = false): StateSolver<Assignment> {
  const { variables, subsystems, plant, firstCondition, onMiss } = system;
  const groups = new GroupSolver(variables, subsystems, resting, onMiss);

  return function* solveStates({ stages, modes }) {
    // By subsystem and by stage.
    const solved: number[][][] = [];
    const chosen = new Map<number, number>();
    for (const { episodes } of stages)
      for (const episode of episodes) if (modes[episode] === ANY_MODE) chosen.set(episode, 0);
    const demanding = stages.map(({ episodes, conditions }) =>
      [...episodes, ...conditions.map((c) => firstCondition + c)].sort((a, b) => a - b),
    );
    for (const [index, subsystem] of subsystems.entries()) {
      const members = demanding.map((episodes) => episodes.filter((episode) => subsystem.demands.has(episode)));
      yield 2 * stages.length;
      const hosts = resting ? [...members.keys()] : hostsOf(members);
      const main = [...new Set(hosts)];
      const values: number[][] = [];
      for (const tied of tiedStages(
        subsystem,
        main.map((s) => members[s]),
        modes,
      )) {
        const group = tied.map((position) => main[position]);
        const texts = group.map((s) => members[s].join());
        const distinct = [...new Set(texts)];
        const answer = yield* groups.solve(
          index,
          distinct.map((text) => members[group[texts.indexOf(text)]]),
          modes,
        );
        if ('overlaps' in answer) return { consistent: false, core: coreOf(answer, stages, system) };
        for (const [episode, mode] of answer.modes) if (chosen.has(episode)) chosen.set(episode, mode);
        for (const [g, s] of group.entries()) values[s] = answer.values[distinct.indexOf(texts[g])];
      }
      solved.push(hosts.map((host) => values[host]));
    }
    const assignments = stages.map(() => new Array<number>(variables.length));
    for (const [index, subsystem] of subsystems.entries()) {
      for (const [s, values] of solved[index].entries()) {
        for (const [i, variable] of subsystem.variables.entries()) assignments[s][variable] = values[i];
      }
    }
    yield (stages.length * variables.length) / 50;
    const states = stages.map(({ episodes }, s) =>
      episodes.map((episode) => (episode === plant ? assignments[s] : null)),
    );
    return { consistent: true, states, modes: chosen };
  };
}

/** By stage: a stage that contains it and so can lend it its state. That is itself, unless a neighbour is larger. */
function hostsOf(members: readonly (readonly number[])[]): number[] {
  const hosts = [...members.keys()];
  const within = (s: number, host: number): boolean =>
    members[s].length <= members[host].length && members[s].every((episode) => members[host].includes(episode));
  for (let s = 1; s < members.length; s++) if (within(s, hosts[s - 1])) hosts[s] = hosts[s - 1];
  for (let s = members.length - 2; s >= 0; s--) if (within(s, hosts[s + 1])) hosts[s] = hosts[s + 1];
  return hosts;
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

/** Where invariants and conditions contradict each other no episode is needed, but a core must name one. */
function coreOf({ overlaps, modes }: Clash, stages: readonly Stage[], { plant, firstCondition }: System): StateCore {
  const overlapOf = (members: readonly number[]): Stage => {
    const episodes = members.filter((member) => member < firstCondition);
    const conditions = members.filter((member) => member >= firstCondition).map((member) => member - firstCondition);
    if (episodes.length > 0) return { episodes, conditions };
    const stage = stages.find(
      (s) => s.episodes.length > 0 && conditions.every((c) => s.conditions.includes(c)),
    ) as Stage;
    return { episodes: [stage.episodes.includes(plant) ? plant : stage.episodes[0]], conditions };
  };
  return { overlaps: (overlaps.length > 0 ? overlaps : [[]]).map(overlapOf), modes };
}
