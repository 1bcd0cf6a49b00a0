import type { Placement, Segment } from '@amundsen/episodic';
import { type Coding, modeOf, type Network, type Transfer } from '../compile/transfer.js';
import type { Plan, PlannedFlow } from '../model/plan.js';
import { longestPath } from '../placer/placer.js';
import { toTicks } from '../topology/ticks.js';
import type { Route, Topology } from '../topology/topology.js';
import { between } from './past.js';

/** No episode has this mode, so a placement with it is never put back. It only says when the flow was to start. */
const UNUSABLE = -1;

/** By transfer: what the old plan has for it from `now` on. Whether that still holds is for the solver to find. */
export function keptPlacements(network: Network, plan: Plan, now: number): (Placement<Route> | undefined)[] {
  const planned = new Map(plan.flows.map((flow) => [flow.id, flow]));
  const routeOf = routeReader(network.topology);
  return network.transfers.map((transfer) => {
    const flow = planned.get(transfer.id);
    if (!flow) return undefined;
    const [start, end] = [Math.max(now, toTicks(flow.start)), toTicks(flow.end)];
    const unusable = { mode: UNUSABLE, start, end, segments: [] };
    const segments: Segment<Route>[] = [];
    for (const segment of between(flow.segments, now, Infinity)) {
      const state = routeOf(transfer, segment.links);
      const last = segments.at(-1);
      const from = last?.end ?? start;
      if (!state || toTicks(segment.start) !== from) return unusable;
      const joined = last && String(last.state) === String(state) ? segments.pop() : undefined;
      segments.push({ start: joined?.start ?? from, end: toTicks(segment.end), state });
    }
    const coding = codingOf(transfer, flow.fec);
    const hops = longestPath(segments);
    if (!coding || segments.at(-1)?.end !== end || hops > transfer.maxHops || hops < transfer.fewestHops)
      return unusable;
    return { mode: modeOf(transfer, coding, hops), start, end, segments };
  });
}

export function codingOf({ codings }: Transfer, chosen: PlannedFlow['fec']): Coding | undefined {
  return codings.find(({ fec }) => fec?.source === chosen?.source && fec?.parity === chosen?.parity);
}

/** Turns the ids of links into a route, if they are a loop-free path between the transfer's ends. */
export function routeReader({ arcs }: Topology): (transfer: Transfer, links: readonly string[]) => Route | undefined {
  const numbers = new Map(arcs.map(({ id }, number) => [id, number]));
  return ({ source, target }, links) => {
    const nodes = [source];
    const route: number[] = [];
    for (const id of links) {
      const number = numbers.get(id);
      if (number === undefined || arcs[number].from !== nodes.at(-1) || nodes.includes(arcs[number].to))
        return undefined;
      nodes.push(arcs[number].to);
      route.push(number);
    }
    return nodes.at(-1) === target ? route : undefined;
  };
}
