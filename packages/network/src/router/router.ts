import { ANY_MODE, type StateAnswer, type StateQuery, type Work } from '@amundsen/episodic';
import { modeOf, type Network } from '../compile/transfer.js';
import type { Route } from '../topology/topology.js';
import { Failure } from './conflict-search.js';
import { coreOf } from './core.js';
import type { Condition } from './demand.js';
import { type Question, routeStages } from './routing.js';

/** The network's exact state solver: routes and FEC choices for all stages, or a small core of flows. */
export function* solveStates(
  network: Network,
  conditions: readonly Condition[],
  query: StateQuery<Route>,
): Work<StateAnswer<Route>> {
  const routes = query.stages.map(() => new Map<number, Route>());
  const modes = new Map<number, number>();
  const latest = new Map<number, Route>();
  for (const part of independentParts(network, query)) {
    const question: Question = {
      stages: part.map((stage) => query.stages[stage]),
      mode: (episode) => query.modes[episode],
      preferred: (episode) => latest.get(episode) ?? query.preferred?.[episode],
    };
    const routing = yield* routeStages(network, conditions, question);
    if (routing instanceof Failure) {
      return { consistent: false, core: yield* coreOf(network, conditions, question, routing) };
    }
    for (const { demand, route } of routing) {
      const { episode, stages, limits } = demand;
      const former = question.preferred(episode);
      const state = former?.length === route.length && former.every((arc, i) => arc === route[i]) ? former : route;
      latest.set(episode, state);
      for (const stage of stages) routes[part[stage]].set(episode, state);
      if (query.modes[episode] !== ANY_MODE) continue;
      // Within one coding, a higher mode allows more hops.
      modes.set(episode, Math.max(modes.get(episode) ?? 0, modeOf(limits.transfer, limits.coding, route.length)));
    }
  }
  const states = query.stages.map(({ episodes }, stage) =>
    episodes.map((episode) => routes[stage].get(episode) as Route),
  );
  return { consistent: true, states, modes };
}

/** Groups of stages. Two are in one group if they share a pinned flow, or one whose coding is open. */
function independentParts({ transfers }: Network, { stages, modes }: StateQuery<Route>): number[][] {
  const leader = stages.map((_, stage) => stage);
  const find = (stage: number): number => {
    let root = stage;
    while (leader[root] !== root) root = leader[root] = leader[leader[root]];
    return root;
  };
  const firstStage = new Map<number, number>();
  stages.forEach(({ episodes }, stage) => {
    for (const episode of episodes) {
      const { pinned, codings } = transfers[episode];
      if (!pinned && (modes[episode] !== ANY_MODE || codings.length === 1)) continue;
      if (!firstStage.has(episode)) firstStage.set(episode, stage);
      leader[find(stage)] = find(firstStage.get(episode) as number);
    }
  });
  const parts = new Map<number, number[]>();
  for (const stage of stages.keys()) parts.get(find(stage))?.push(stage) ?? parts.set(find(stage), [stage]);
  return [...parts.values()];
}
