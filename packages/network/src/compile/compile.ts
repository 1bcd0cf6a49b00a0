import { type Episode, ORIGIN, type Problem, type Resources, type TemporalConstraint } from '@amundsen/episodic';
import type { Mission } from '../model/mission.js';
import { Placer } from '../placer/placer.js';
import type { Condition } from '../router/demand.js';
import { solveStates } from '../router/router.js';
import { toTicks } from '../topology/ticks.js';
import { type Route, timelineOf } from '../topology/topology.js';
import { cutsOf } from './cuts.js';
import { usableArcs } from './limits.js';
import { codingIn, hopLimitIn, type Network, networkOf, type Transfer } from './transfer.js';
import { alternativesOf, validityOf } from './validity.js';

/**
 * A mission as an Episodic CSP. Flow i is episode i, from event 2i + 1 to event 2i + 2; constraint i is constraint i;
 * arc i is resource i; and each spell in which a link is down, or worse than at its best, is a condition.
 */
export interface CompiledMission {
  readonly mission: Mission;
  readonly network: Network;
  readonly resources: Resources<Route>;
  readonly problem: Problem<Route>;
}

/** The Episodic CSP of a valid mission. A state is a route: the numbers of its directed links. */
export function missionProblem(mission: Mission): Problem<Route> {
  return compile(mission).problem;
}

export function compile(mission: Mission, network: Network = networkOf(mission)): CompiledMission {
  const { topology, transfers } = network;
  const timelines = topology.arcs.map(timelineOf);
  const last = transfers.reduce((latest, transfer) => Math.max(latest, transfer.deadline), 0);
  const conditions = topology.arcs.flatMap((best, arc) =>
    timelines[arc]
      .filter(({ start }) => start < last)
      .filter(({ capacity, loss, delay }) => capacity < best.capacity || loss > best.loss || delay > best.delay)
      .map(({ start, end, capacity, loss, delay }): Condition => ({ start, end, capacity, loss, delay, arc })),
  );
  const capacities = timelines.map((spells) => spells.map(({ start, capacity }) => ({ time: start, capacity })));
  const placer = new Placer(network, capacities);
  const resources: Resources<Route> = {
    capacities,
    uses(episode, mode, route) {
      const amount = codingIn(transfers[episode], mode).load;
      return route.map((resource) => ({ resource, amount }));
    },
    place: (request) => placer.place(request),
    validity(episode, mode, route, time) {
      const transfer = transfers[episode];
      if (route.length > hopLimitIn(transfer, mode)) return { start: time, end: time };
      return validityOf(topology, transfer, codingIn(transfer, mode), route, time);
    },
    blemish(episode, { mode, segments }) {
      const transfer = transfers[episode];
      const detour = segments.reduce((most, { state }) => Math.max(most, state.length), 0) - transfer.fewestHops;
      return detour + 2 * (segments.length - 1) + (1 - transfer.rate / codingIn(transfer, mode).load);
    },
    alternatives: (episode, mode, most) => alternativesOf(network, transfers[episode], mode, most),
    bestAlone: (episode, window) => placer.bestAlone(episode, window),
    reach: (episode) => usableArcs(network, transfers[episode]),
    cuts: () => cutsOf(network),
  };
  const problem: Problem<Route> = {
    eventCount: 2 * transfers.length + 1,
    episodes: transfers.map((transfer, index) => episodeOf(transfer, index, network.hopPenalty)),
    constraints: constraintsOf(mission),
    conditions,
    objective: mission.objective ?? 'utility',
    domain: { resources, solveStates: (query) => solveStates(network, conditions, query) },
  };
  return { mission, network, resources, problem };
}

function episodeOf(transfer: Transfer, index: number, hopPenalty: number): Episode {
  const { minDuration, maxDuration, release, deadline, pinned, optional } = transfer;
  const modes: number[] = [];
  for (const { utility } of transfer.codings) {
    for (let level = 0; level < transfer.levels; level++)
      modes.push(utility - hopPenalty * (transfer.fewestHops + level));
  }
  const [start, end] = [2 * index + 1, 2 * index + 2];
  return { start, end, minDuration, maxDuration, release, deadline, constant: pinned, optional, modes };
}

function constraintsOf({ flows, constraints = [] }: Mission): TemporalConstraint[] {
  const numbers = new Map(flows.map((flow, index) => [flow.id, index]));
  const eventOf = (name: string): number => {
    if (name === 'origin') return ORIGIN;
    const dot = name.lastIndexOf('.');
    return 2 * (numbers.get(name.slice(0, dot)) as number) + (name.slice(dot) === '.start' ? 1 : 2);
  };
  return constraints.map((constraint) => {
    const [from, to] = [eventOf(constraint.from), eventOf(constraint.to)];
    const min = toTicks(constraint.min === null ? -Infinity : (constraint.min ?? 0));
    const when = new Set([from, to].filter((event) => event !== ORIGIN).map((event) => (event - 1) >> 1));
    return { from, to, min, max: toTicks(constraint.max ?? Infinity), when: [...when] };
  });
}
