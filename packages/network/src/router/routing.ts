import { ANY_MODE, type Stage, type Work } from '@amundsen/episodic';
import { Limits } from '../compile/limits.js';
import { type Coding, codingIn, hopLimitIn, type Network } from '../compile/transfer.js';
import type { Route } from '../topology/topology.js';
import { ConflictSearch, Failure } from './conflict-search.js';
import { type Condition, type Demand, Snapshot } from './demand.js';

/** Stages that must be routed together. */
export interface Question {
  readonly stages: readonly Stage[];
  readonly mode: (episode: number) => number;
  readonly preferred: (episode: number) => Route | undefined;
}

export type Routing = { readonly demand: Demand; readonly route: Route }[];

/** Routes the stages. Tries the codings of flows whose mode is open, and jumps back over those that do not matter. */
export function* routeStages(
  network: Network,
  conditions: readonly Condition[],
  { stages, mode, preferred }: Question,
): Work<Routing | Failure> {
  const { topology, transfers } = network;
  const snapshots = stages.map(
    (stage) =>
      new Snapshot(
        topology,
        stage.conditions.map((index) => conditions[index]),
      ),
  );
  const stagesOf = new Map<number, number[]>();
  stages.forEach(({ episodes }, stage) => {
    for (const episode of episodes) stagesOf.get(episode)?.push(stage) ?? stagesOf.set(episode, [stage]);
  });
  yield stages.reduce((sum, stage) => sum + stage.episodes.length + stage.conditions.length, 0) / 5;
  const open = [...stagesOf.keys()].filter(
    (episode) => mode(episode) === ANY_MODE && transfers[episode].codings.length > 1,
  );
  const chosen = new Map<number, Coding>();

  function* route(): Work<Routing | Failure> {
    const demands = [...stagesOf].flatMap(([episode, own]): Demand[] => {
      const transfer = transfers[episode];
      const limits =
        mode(episode) === ANY_MODE
          ? new Limits(network, transfer, chosen.get(episode) ?? transfer.codings[0], transfer.maxHops)
          : new Limits(network, transfer, codingIn(transfer, mode(episode)), hopLimitIn(transfer, mode(episode)));
      return (transfer.pinned ? [own] : own.map((stage) => [stage])).map((stages) => ({ episode, stages, limits }));
    });
    const routes = yield* new ConflictSearch(topology, snapshots, demands).solve(preferred);
    return routes instanceof Failure ? routes : demands.map((demand, i) => ({ demand, route: routes[i] }));
  }

  function* choose(depth: number): Work<Routing | Failure> {
    if (depth === open.length) return yield* route();
    const episode = open[depth];
    const { codings } = transfers[episode];
    const failure = new Failure();
    // The latest choice goes first: it was probably made for a reason that still holds.
    for (const coding of new Set([chosen.get(episode) ?? codings[0], ...codings])) {
      chosen.set(episode, coding);
      const result = yield* choose(depth + 1);
      if (!(result instanceof Failure && result.involves(episode))) return result;
      failure.absorb(result, 0);
    }
    return failure;
  }
  return yield* choose(0);
}
